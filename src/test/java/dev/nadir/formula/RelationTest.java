package dev.nadir.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.graph.TermCollector;
import dev.nadir.model.Constraint;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A constraint remembers how its relation was written. */
class RelationTest {
    private static List<Constraint> constraints(String text) {
        Map<String, Object> given = Map.of("b", new double[] {1, 2}, "cap", 7.0);
        Formula objective = Formula.parse("b'*v + cap*x + y");
        return Binding.of(objective, Relation.parse(text), BindingContext.of(given, List.of())).constraints(0).stream()
                .flatMap(List::stream)
                .toList();
    }

    private static List<Boolean> strict(String text) {
        return constraints(text).stream().map(Constraint::strict).toList();
    }

    private static List<Boolean> constantFirst(String text) {
        return constraints(text).stream().map(Constraint::constantFirst).toList();
    }

    @Test
    void eachMemberOfAStrictRelationIsStrict() {
        assertEquals(List.of(true, false), strict("0 < x <= 1"));
        assertEquals(List.of(true, true), strict("v > b"));
        assertEquals(List.of(true, true), strict("v[i] < 3 for i = 0..1"));
        assertEquals(List.of(false), strict("x = 1"));
    }

    @Test
    void gatheringKeepsHowARelationWasWritten() {
        List<Constraint> many =
                Collections.nCopies(5000, constraints("x + y > 1").get(0));
        Constraint last = TermCollector.gathered(many, 4).get(4999);
        assertEquals(List.of(true, true), List.of(last.strict(), last.constantFirst()));
    }

    @Test
    void theConstantSideIsTheOneWithoutVariables() {
        assertEquals(List.of(true, false), constantFirst("2*cap <= x + y <= 20"));
        assertEquals(List.of(false, true), constantFirst("20 >= x + y >= 2*cap"));
        assertEquals(List.of(true), constantFirst("10 = x + y"));
        assertEquals(List.of(true), constantFirst("sum(i = 0..1, v[i]) >= 10"));
        assertEquals(List.of(false), constantFirst("x <= y"));
    }

    @Test
    void aStrictSignIsTypesetAsWritten() {
        assertEquals("x \\lt 5", Relation.parse("x < 5").get(0).latex());
        assertEquals("x \\ge 5", Relation.parse("x ≥ 5").get(0).latex());
    }
}
