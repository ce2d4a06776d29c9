package dev.nadir.view.plot;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ChartOutputTest {
    @Test
    void aMissingLibraryIsNamedByItsPackage() {
        String loader = "/jvm/lib/libfontmanager.so: %s: cannot open shared object file: No such file or directory";
        assertTrue(ChartOutput.remedy(new UnsatisfiedLinkError(loader.formatted("libfreetype.so.6")))
                .contains("libfreetype6"));
        assertTrue(ChartOutput.remedy(new UnsatisfiedLinkError(loader.formatted("libharfbuzz.so.0")))
                .contains("libharfbuzz0b"));
        assertNull(ChartOutput.remedy(new NoClassDefFoundError("Mine")));
    }
}
