package io.github.nnpt.ad.internal;

import io.github.nnpt.ad.RefusalException;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * What a user can do about a failure or a note, where that depends on how nnpt is called. The library ends its message
 * with a remedy in general words, and the command line puts its flags in their place.
 *
 * <p>A {@code Failure} is a kind and a message and can be no more, so the remedy travels as the message's last clause.
 * Only this class knows its words.
 */
public enum Remedy {
    NAME_ACTIVATION("name the activation when you read the file"),
    OMIT_ACTIVATION("a list of activations is only for safetensors and other files of weights"),
    GIVE_SCALES("if they scale the inputs or outputs, give the model their offsets and scales"),
    FEWER_INPUTS("lower the order, or choose the inputs that matter"),
    FEWER_PARTIALS("ask for fewer derivatives, or for those by the inputs that matter"),
    ONE_SAMPLE("export it with a batch of one, or choose the inputs and outputs of one sample"),
    CHOOSE_OUTPUTS("choose among those when you read the file"),
    REPLACE_RUN("replace it, or choose another folder"),
    AWAIT_RUN("wait for it, or choose another folder"),
    DROP_INCOMPLETE("fill them in, or have incomplete rows dropped"),
    SKIP_LINES("say how many lines to skip before the table"),
    CHOOSE_SHEET("choose one by its name"),
    OMIT_SHEET("name no sheet");

    private final String clause;

    Remedy(String words) {
        this.clause = "; " + words;
    }

    /** The message that gives the cause and then this remedy. */
    public String after(String cause) {
        return cause + clause;
    }

    /** The remedy that ends a message, whatever places were put before it. */
    public static Option<Remedy> of(String message) {
        return Vector.of(values()).find(remedy -> message.endsWith(remedy.clause));
    }

    /** The message that this remedy ends, with other words for it. */
    public String reword(String message, String words) {
        return message.substring(0, message.length() - clause.length()) + "; " + words;
    }

    /** Refuses with the formatted cause and this remedy. */
    // The format is the caller's literal, as in Require.
    @SuppressWarnings("AnnotateFormatMethod")
    public RefusalException refusal(String cause, Object... arguments) {
        return Require.refusal(after(cause), arguments);
    }

    /** Refuses likewise unless the condition holds. */
    public void unless(boolean condition, String cause, Object... arguments) {
        if (!condition) {
            throw refusal(cause, arguments);
        }
    }
}
