package io.github.nnpt.cli.internal.terminal;

import io.github.nnpt.ad.internal.Remedy;

/** The library's remedies in terms of flags. */
final class Advice {
    private Advice() {}

    static String withFlags(String message) {
        return Remedy.of(message)
                .map(remedy -> remedy.reword(message, words(remedy)))
                .getOrElse(message);
    }

    private static String words(Remedy remedy) {
        return switch (remedy) {
            case NAME_ACTIVATION -> "name it with --activation, as in --activation tanh";
            case OMIT_ACTIVATION -> "--activation is only for safetensors and other files of weights";
            case GIVE_SCALES ->
                "if they scale the inputs or outputs, give their numbers with --input-offset, --input-scale,"
                        + " --output-offset and --output-scale";
            case FEWER_INPUTS -> "lower --order, or choose the inputs that matter with --wrt";
            case FEWER_PARTIALS -> "ask for fewer derivatives, or choose the inputs that matter with --wrt";
            case ONE_SAMPLE -> "export it with a batch of one, or choose one sample with --wrt and --outputs";
            case CHOOSE_OUTPUTS -> "choose among those with --outputs";
            case REPLACE_RUN -> "add --force to replace it, or choose another folder with --out";
            case AWAIT_RUN -> "wait for it, or choose another with --out";
            case DROP_INCOMPLETE -> "fill them in, or leave those rows out with --drop-incomplete";
            case SKIP_LINES -> "say with --skip-lines N how many lines stand before the table";
            case CHOOSE_SHEET -> "choose one with --sheet NAME";
            case OMIT_SHEET -> "leave out --sheet";
        };
    }
}
