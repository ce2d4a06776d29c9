package dev.nadir.kernel.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class ClassVersionTest {
    @Test
    void aJdkThatAsmKnowsKeepsItsOwnLanguage() {
        assertEquals(List.of(), ClassVersion.options(17));
        assertEquals(List.of(), ClassVersion.options(25));
    }

    @Test
    void aFutureJdkCompilesForTheNewestVersionThatAsmReads() {
        List<String> options = ClassVersion.options(200);
        int version = Integer.parseInt(options.get(options.indexOf("-target") + 1));
        assertTrue(ClassVersion.isReadable(version));
        assertFalse(ClassVersion.isReadable(version + 1));
        assertEquals(Integer.toString(version), options.get(options.indexOf("-source") + 1));
    }
}
