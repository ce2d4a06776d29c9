package dev.nadir.formula;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.model.ScalarFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.function.Executable;

/** Short ways from text to a function, for tests. */
final class Formulas {
    private Formulas() {}

    static Binding bind(String objective, Map<String, ?> given, String... constraints) {
        return Binding.of(Formula.parse(objective), relations(constraints), given, Set.of(), -1);
    }

    static List<Relation> relations(String... constraints) {
        return Arrays.stream(constraints)
                .flatMap(text -> Relation.parse(text).stream())
                .toList();
    }

    static ScalarFunction function(String text) {
        return bind(text, Map.of()).objective();
    }

    /** Asserts that the first line of the refusal has these words. */
    static void refuses(String words, Executable action) {
        String message = assertThrows(FormulaException.class, action).getMessage();
        assertTrue(message.lines().findFirst().orElseThrow().contains(words), message);
    }
}
