package io.github.nnpt.io.internal.export;

import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import java.text.Normalizer;
import java.util.Locale;
import java.util.stream.Collectors;

/** Users' names for math mode, in what every TeX engine can set with its default fonts. */
final class LatexNames {
    private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωϵϑϕΓΔΘΛΞΠΣΥΦΨΩµħ";
    private static final Vector<String> GREEK_COMMANDS = Vector.of(("alpha beta gamma delta varepsilon zeta eta theta"
                    + " iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega epsilon vartheta phi"
                    + " Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega mu hbar")
            .split(" ", -1));

    private static final Map<Character, String> SPECIAL = HashMap.<Character, String>empty()
            .put('\\', "\\textbackslash{}")
            .put('^', "\\textasciicircum{}")
            .put('~', "\\textasciitilde{}")
            .put('<', "\\textless{}")
            .put('>', "\\textgreater{}")
            .put('|', "\\textbar{}")
            .put('"', "\\texttt{\\char34}")
            .put('`', "\\texttt{\\char18}")
            .put('-', "{-}")
            .put('°', "\\ensuremath{^\\circ}")
            .put('·', "\\ensuremath{\\cdot}")
            .put('¹', "\\ensuremath{{}^1}")
            .put('²', "\\ensuremath{{}^2}")
            .put('³', "\\ensuremath{{}^3}")
            .put('⁻', "\\ensuremath{{}^-}");

    private LatexNames() {}

    /** A letter, alone or with a number, is a symbol. Every other name is upright text. */
    static String of(String name) {
        if (name.matches("[A-Za-z" + GREEK + "][0-9]*")) {
            int greek = GREEK.indexOf(name.charAt(0));
            String letter = greek < 0 ? name.substring(0, 1) : "\\" + GREEK_COMMANDS.get(greek);
            return name.length() == 1 ? letter : letter + "_{" + name.substring(1) + "}";
        }
        return Normalizer.normalize(name, Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(LatexNames::character)
                .collect(Collectors.joining("", "\\text{", "}"));
    }

    /** In brackets unless it is one word, or the square of p/T would read as p/T². */
    static String asFactor(String name) {
        return name.matches("[\\p{L}\\p{Nd}_.,%\\[\\]]+") ? of(name) : "(" + of(name) + ")";
    }

    private static String character(int code) {
        if (GREEK.indexOf(code) >= 0) {
            return "\\ensuremath{\\" + GREEK_COMMANDS.get(GREEK.indexOf(code)) + "}";
        }
        if (Character.isBmpCodePoint(code) && SPECIAL.containsKey((char) code)) {
            return SPECIAL.get((char) code).get();
        }
        if ("{}$&#%_".indexOf(code) >= 0) {
            return "\\" + (char) code;
        }
        boolean accented = 'À' <= code && code <= 'ÿ' && "ÐÞðþ".indexOf(code) < 0;
        return (' ' <= code && code <= '~') || accented
                ? Character.toString(code)
                : String.format(Locale.ROOT, "[U+%04X]", code);
    }
}
