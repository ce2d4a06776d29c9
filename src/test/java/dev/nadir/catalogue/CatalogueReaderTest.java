package dev.nadir.catalogue;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogueReaderTest {
    private static final String CAN = """
    # A comment
    name: can
    about: A tin: the least
    maximize: d[0]*r*h
    subject to: r + h = 3
    subject to: r >= 1
    given d: 2, 1/4
    lower: 0
    from: 5, -1e-3
    optimum: sqrt(81)/2
    """;

    @Test
    void aParagraphIsAProblemWhateverItsLineEnds() {
        List<CatalogueEntry> read = CatalogueReader.read("mine", (CAN + " \n\n" + CAN.strip()).replace("\n", "\r\n"));
        assertEquals(2, read.size());
        CatalogueEntry can = read.get(1);
        assertEquals("A tin: the least", can.about());
        assertTrue(can.maximize());
        assertEquals(List.of("r + h = 3", "r >= 1"), can.constraints());
        assertArrayEquals(new double[] {2, 0.25}, can.given().get("d"));
        assertArrayEquals(new double[] {Double.POSITIVE_INFINITY}, can.upper());
        assertArrayEquals(new double[] {5, -0.001}, can.start());
        assertEquals(4.5, can.optimum());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lower: 0 | least: 0 | line 8: write key",
                "lower: 0 | name: tin | line 8: name comes twice",
                "from: 5 | # 5 | needs a line \"from",
                "lower: 0 | lower: r | r is no number"
            })
    void aSlipIsNamedWithItsPlace(String right, String wrong, String said) {
        String message = assertThrows(
                        IllegalArgumentException.class, () -> CatalogueReader.read("mine", CAN.replace(right, wrong)))
                .getMessage();
        assertTrue(message.startsWith("In mine.txt") && message.contains(said), message);
    }
}
