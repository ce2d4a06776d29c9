package dev.nadir.formula;

import dev.nadir.formula.Token.Kind;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The words of logic and prose that have a remedy of their own. Each is a name wherever only a name can stand, but never a
 * factor without a sign. {@link StrayWords} finds other words by their place.
 */
final class Prose {
    static final String LOGIC =
            "A constraint is one relation, and has no logic. Give those that must all hold as strings of"
                    + " their own. For a choice, use a binary variable, as in x <= 1 + 100*z. Only a condition, as in"
                    + " if(x < 1 or x > 4, a, b), may have and and or.";

    static final String STATEMENT = "Write only the formula, as in minimize(\"x^2\").subjectTo(\"x >= 1\").";

    private static final Map<String, String> REMEDIES = Stream.of(
                    entries(
                            "and or not xor nor nand implies iff either neither if then else otherwise unless when whenever",
                            LOGIC),
                    entries(
                            "for forall foreach all each every in where except",
                            "A family is written x[i] >= 0 for i = 0..n-1 if i != 2, and an interval 0 <= x <= 1."),
                    entries("minimize minimise maximize maximise find solve subject such let with given", STATEMENT),
                    entries("integer integers binary", "Declare whole numbers with integer(…) or binary(…)."),
                    entries(
                            "mod modulo div rem",
                            "For a quotient q and a remainder r of x by 7, write x = 7*q + r and 0 <= r <= 6, with integer(\"q\", \"r\")."),
                    entries(
                            "plus minus times over per divided squared cubed equals between",
                            "Write signs: + - * / ^ = <= >=."))
            .flatMap(entries -> entries)
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    private Prose() {}

    private static Stream<Map.Entry<String, String>> entries(String words, String remedy) {
        return Arrays.stream(words.split(" ")).map(word -> Map.entry(word, remedy));
    }

    /** What to write instead, if this is such a word in any letter case. */
    static Optional<String> remedy(String word) {
        return Optional.ofNullable(REMEDIES.get(word.toLowerCase(Locale.ROOT)));
    }

    /** What is wrong with a token as a factor without a sign, if it is such a word. */
    static Optional<String> objection(Token token) {
        return remedy(token.text())
                .filter(remedy -> token.kind() == Kind.NAME)
                .map(remedy -> "The word \"" + token.text() + "\" cannot stand here. " + remedy + asName(token.text()));
    }

    /** The remedy for a word that was meant as a factor. */
    static String asName(String word) {
        return " If " + word + " is a name, write * to multiply by it.";
    }

    /** The message for a sign of logic. */
    static String logicSign(String sign) {
        return "A formula cannot contain '" + sign + "'. " + LOGIC;
    }
}
