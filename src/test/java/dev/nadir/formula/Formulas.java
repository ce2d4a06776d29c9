package dev.nadir.formula;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.model.Constraint;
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
        return Binding.of(Formula.parse(objective), relations(constraints), BindingContext.of(given, Set.of()));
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

    static List<Constraint> constraints(Binding binding) {
        return binding.constraints(0).stream().flatMap(List::stream).toList();
    }
}
