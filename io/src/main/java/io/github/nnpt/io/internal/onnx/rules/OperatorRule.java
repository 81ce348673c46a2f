package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an operator does. A rule refuses without naming its node, which the compiler adds. */
@FunctionalInterface
public interface OperatorRule {
    List<OnnxTensor> outputs(Call call);

    /** The rule of an operator with one output, or one whose further outputs serve only in training. */
    @FunctionalInterface
    interface Single {
        OnnxTensor output(Call call);
    }

    /** The tables are switches, so a process pays only for the rules that it uses. */
    static @Nullable OperatorRule find(String domain, String operator) {
        OperatorRule several = domain.isEmpty() ? findSeveral(operator) : null;
        if (several != null) {
            return several;
        }
        Single rule =
                switch (domain) {
                    case "" -> findStandard(operator);
                    case "ai.onnx.ml" -> ExtensionRules.findClassical(operator);
                    case "com.microsoft" -> ExtensionRules.findFused(operator);
                    default -> null;
                };
        return rule == null ? null : call -> List.of(rule.output(call));
    }

    private static @Nullable OperatorRule findSeveral(String operator) {
        return switch (operator) {
            case "Split" -> IndexRules::split;
            case "RNN", "GRU", "LSTM" -> call -> RecurrentRule.apply(call, RecurrentRule.Cell.valueOf(operator));
            case "Attention" -> AttentionRule::apply;
            case "If" -> ControlRules::branch;
            case "Loop" -> ControlRules::loop;
            case "Scan" -> ControlRules::scan;
            default -> null;
        };
    }

    private static @Nullable Single findStandard(String operator) {
        return Stream.of(
                        MatrixRules.find(operator),
                        ActivationRules.find(operator),
                        ArithmeticRules.find(operator),
                        ShapeRules.find(operator),
                        IndexRules.find(operator),
                        GatherRules.find(operator),
                        PoolRules.find(operator),
                        ReductionRules.find(operator))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
