package dev.nadir.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.api.TimeColumn;

class ColumnTextTest {
    private static double[] read(Notation notation, String... cells) {
        return DataSource.of(Table.create(StringColumn.create("v", cells)), notation)
                .numbers(new int[] {0})[0];
    }

    private static void assertRead(List<Number> expected, String... cells) {
        assertArrayEquals(expected.stream().mapToDouble(Number::doubleValue).toArray(), read(Notation.UNKNOWN, cells));
    }

    private static void assertRefused(String part, String... cells) {
        String message = assertThrows(IllegalArgumentException.class, () -> read(Notation.UNKNOWN, cells))
                .getMessage();
        assertTrue(message.contains(part), message);
    }

    @Test
    void signsAndExponentsAreConverted() {
        assertRead(List.of(0.011, -0.5, 0), "1.1%", "-50 %", "0");
        assertRead(List.of(1234, -1.5, -2, -3.25, 4), "$1,234", "-$1.50", "$-2", "($3.25)", "4");
        assertRead(List.of(1234.5, 2), "1.234,50 €", "€ 2");
        assertRead(List.of(0.001, 250), "1.0D-03", "2.5d2");
        assertRead(List.of(Double.NaN, Double.NaN, Double.NaN, 1), "-", "#DIV/0!", "#NAME?", "1");
    }

    @Test
    void mixedUnitsAreRefused() {
        assertRefused("another unit", "5", "6%");
        assertRefused("another unit", "$5", "€6");
        assertRefused("another form", "10:00", "2024-03-05 10:00");
        assertRefused("another form", "2024-03-05T10:00Z", "2024-03-05T11:00");
        assertRefused("not a date", "2023-02-28", "2023-02-29");
    }

    @Test
    void datesAreDaysSinceTheEarliest() {
        assertRead(List.of(2, 0, Double.NaN), "2024-03-01", "2024-02-28", "");
        assertRead(List.of(0, 1, 2, 3), "5 Mar 2024", "06-Mar-24", "March 7, 2024", "08.03.2024");
        assertRead(List.of(0, 8), "05/03/2024", "13/03/2024");
        assertRead(List.of(0, 10), "5/3/24", "5/13/24");
    }

    @Test
    void theOrderOfDayAndMonthIsNeverGuessed() {
        assertRefused("2024-03-05 or 2024-05-03", "05/03/2024", "06/03/2024");
        assertRefused("one order", "13/03/2024", "03/14/2024");
        assertEquals(1, read(Notation.UNKNOWN.withDayFirst(true), "05/03/2024", "06/03/2024")[1]);
        assertEquals(31, read(Notation.UNKNOWN.withDayFirst(false), "05/03/2024", "06/03/2024")[1]);
    }

    @Test
    void timesAreSecondsSinceTheEarliest() {
        assertRead(List.of(0, 0.25, 86_400), "2024-03-05 00:00:00", "2024-03-05T00:00:00.250", "2024-03-06");
        assertRead(List.of(0, 60), "2024-03-31T01:59:00+01:00", "2024-03-31T03:00:00+02:00");
        assertRead(List.of(0, 43_200, 46_800), "12:30 AM", "12:30 PM", "1:30 pm");
        assertRead(List.of(0, 2), "23:59:59", "00:00:01");
        assertRead(List.of(60, 0), "10:01", "10:00");
        assertRead(List.of(0, 1), "00:59.5", "01:00.5");
    }

    private static void assertHours(List<Integer> hours, String... cells) {
        assertRead(hours.stream().<Number>map(hour -> 3600 * hour).toList(), cells);
    }

    @Test
    void aClockPassesMidnightAndADurationDoesNot() {
        assertHours(List.of(0, 1, 9), "22:00", "23:00", "07:00");
        assertHours(List.of(0, 8, 16, 24, 32), "00:00", "08:00", "16:00", "00:00", "08:00");
        assertHours(List.of(0, 19, 0, 29), "1:00:00", "20:00:00", "1:00:00", "30:00:00");
        assertHours(List.of(0, 7, 14, 0, 7), "0:00:00", "7:00:00", "14:00:00", "0:00:00", "7:00:00");
        assertHours(List.of(0, 2, 8, 20, 0, 2), "0:00", "2:00", "8:00", "20:00", "0:00", "2:00");
        assertHours(List.of(0, 21, 22, 24, 25), "00:00", "21:00", "22:00", "00:00", "01:00");
        assertHours(List.of(1, 20, 1, 26), "PT1H", "PT20H", "PT60M", "P1DT2H");
        String[] twice = {"1:00", "8:00", "20:00", "1:00", "8:00", "20:00"};
        assertRefused("next day, or a duration", twice);
        assertArrayEquals(
                new double[] {0, 7 * 3600, 19 * 3600, 0, 7 * 3600, 19 * 3600},
                DataSource.of(Table.create(StringColumn.create("t (elapsed)", twice)), Notation.UNKNOWN)
                        .numbers(new int[] {0})[0]);
    }

    @Test
    void tablesawsDatesAndTimesAreReadAlike() {
        Table table = Table.create(
                DateColumn.create("d", LocalDate.of(2023, 12, 31), LocalDate.of(2024, 1, 2)),
                TimeColumn.create("t", LocalTime.of(9, 0), LocalTime.of(9, 1, 5)),
                InstantColumn.create("i", Instant.ofEpochSecond(100), Instant.ofEpochSecond(40)));
        DataSource source = DataSource.of(table, Notation.UNKNOWN);
        assertArrayEquals(new double[][] {{0, 2}, {0, 65}, {60, 0}}, source.numbers(new int[] {0, 1, 2}));
        assertEquals(
                "The dates in \"d\" were read as days since \"2023-12-31\" in row 0.",
                source.notes().get(0));
    }
}
