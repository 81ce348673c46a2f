package io.github.nnpt.cli.internal.run;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.cli.internal.terminal.CommandFailure;
import io.github.nnpt.cli.internal.terminal.Progress;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.io.internal.run.RunFolder;
import io.github.nnpt.pipeline.MemberId;
import io.github.nnpt.pipeline.internal.training.FolderListener;
import io.vavr.control.Option;
import java.util.Locale;

/** Saves each member as it finishes, and gives back those that an interrupted run has left. */
record Checkpoints(RunFolder folder, Progress progress, Terminal terminal) implements FolderListener {

    /** The name of a member's file, without its ending. */
    static String name(MemberId id) {
        return String.format(Locale.ROOT, "round%d-member%03d", id.round(), id.member());
    }

    private static String key(MemberId id) {
        return Long.toHexString(id.fingerprint());
    }

    @Override
    public Option<Mlp> recall(MemberId id) {
        RunFolder.Member saved = folder.loadMember(name(id), key(id));
        if (saved instanceof RunFolder.Member.Whole whole) {
            progress.restored(id);
            return Option.some(whole.network());
        }
        if (saved instanceof RunFolder.Member.Damaged damaged) {
            progress.interrupt(() -> terminal.note(damaged.reason() + "; training it again"));
        }
        return Option.none();
    }

    @Override
    public void progressed(MemberId id, double fraction) {
        progress.epochEnded(id, fraction);
    }

    @Override
    public void trained(MemberId id, Mlp network) {
        CommandFailure.orFail(folder.saveMember(name(id), key(id), network));
    }
}
