package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;

/** A tensor as a script holds it. A change in place is followed in the tensor itself, and spoils those that share its memory. */
final class ScriptTensor {
    private OnnxTensor value;
    private Memory memory;

    private static final class Memory {
        boolean spoilt;
    }

    ScriptTensor(OnnxTensor value) {
        this.value = value;
        this.memory = new Memory();
    }

    OnnxTensor value() {
        Require.that(!memory.spoilt, "it uses a tensor that was changed through a slice or a view");
        return value;
    }

    /** A tensor that shares its memory with this one in PyTorch. */
    ScriptTensor view(OnnxTensor elements) {
        ScriptTensor view = new ScriptTensor(elements);
        view.memory = memory;
        return view;
    }

    ScriptTensor replace(OnnxTensor other) {
        memory.spoilt = true;
        memory = new Memory();
        value = other;
        return this;
    }
}
