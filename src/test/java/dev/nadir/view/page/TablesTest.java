package dev.nadir.view.page;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.view.Display;
import dev.nadir.view.cell.Displays;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class TablesTest {
    private static Display show(Object table) {
        return Displays.of(table).get(0);
    }

    @Test
    void usersTextStaysText() {
        Table table = Table.create("<i>", StringColumn.create("<u>a", "<script>x</script> & $5 or $6"));
        String html = show(table).data().get("text/html");
        assertFalse(html.contains("<script") || html.contains("<i>") || html.contains("<u>"), html);
        assertTrue(html.contains("&lt;script&gt;x&lt;/script&gt; &amp;"), html);
        assertFalse(html.contains("$5"), "MathJax would pair the dollar signs");
    }

    @Test
    void plainTextIsAligned() {
        Table table = Table.create(
                StringColumn.create("name", "a", "long one"), DoubleColumn.create("value", 1.5, Double.NaN));
        assertEquals("name      value\na           1.5\nlong one", show(table).text());
    }

    @Test
    void aLongTableShowsItsEndsAndItsLength() {
        String text = show(Table.create(IntColumn.indexColumn("i", 100_000, 0))).text();
        assertTrue(text.lines().count() < 30, text);
        assertTrue(text.contains("99999") && text.contains("of 100000 rows"), text);
    }

    @Test
    void aLongKeepsEveryDigit() {
        assertTrue(show(LongColumn.create("id", 9_007_199_254_740_993L)).text().contains("9007199254740993"));
    }

    @Test
    void anEmptyTableSaysSo() {
        assertTrue(show(Table.create()).text().contains("no rows"));
    }

    @Test
    void namesThatDifferOnlyInCaseBothSurvive() {
        Table table = Tables.of(new Sheet("", 1).reals("x", 3, row -> 1).reals("X", 3, row -> 2));
        assertEquals(List.of("x", "X (2)"), table.columnNames());
        assertEquals(2, table.doubleColumn(1).get(0));
    }

    @Test
    void aPlainValueHasNoRichForm() {
        assertEquals(List.of(), Displays.of("text"));
    }
}
