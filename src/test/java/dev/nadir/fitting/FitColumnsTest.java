package dev.nadir.fitting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.data.DataSource;
import dev.nadir.data.Notation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class FitColumnsTest {
    private static FitColumns columns(String model, String... parameters) {
        Table table = Table.create(
                DoubleColumn.create("x", 1.0, 2), DoubleColumn.create("y", 2.0, 3), DoubleColumn.create("A", 5.0, 7));
        return new FitColumns(
                FitEquation.parse(model),
                DataSource.of(table, Notation.UNKNOWN),
                Map.of(),
                Set.of(parameters),
                Weighting.EQUAL);
    }

    @Test
    void aNameThatIsAColumnOnlyByLetterCaseIsPointedOut() {
        assertEquals(
                List.of(
                        "a was taken as the column \"A\", which differs in letter case. If it is a parameter, add parameters(\"a\")."),
                columns("y = a + b*x").caseNotes());
        assertEquals(List.of(), columns("y = a + b*x", "a").caseNotes());
    }

    @Test
    void aModelWithNoParameterLeftNamesItsColumns() {
        String message = assertThrows(IllegalArgumentException.class, () -> columns("y = a*x"))
                .getMessage();
        assertTrue(message.contains("a (\"A\")") && message.contains("parameters(\"a\")"), message);
    }

    @Test
    void aBackQuotedNameMayHoldAnEqualsSign() {
        FitEquation equation = FitEquation.parse("`y (pH=7)` == a*`x (T=0)`");
        assertEquals(List.of("`y (pH=7)`", "a*`x (T=0)`"), List.of(equation.left(), equation.right()));
    }
}
