package dev.nadir.notebook;

import static dev.nadir.notebook.Notebooks.code;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.nadir.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotebookTest {
    private static final String AS_JUPYTER_SAVES = """
            {
             "cells": [
              {
               "cell_type": "code",
               "execution_count": null,
               "id": "a1",
               "metadata": {
                "nbgrader": {
                 "points": 2.50
                }
               },
               "outputs": [],
               "source": [
                "var é = 1 < 2;\\n",
                "é"
               ]
              }
             ],
             "metadata": {
              "course": null,
              "kernelspec": {
               "display_name": "Nadir",
               "language": "java",
               "name": "nadir"
              }
             },
             "nbformat": 4,
             "nbformat_minor": 5
            }
            """;

    @TempDir
    Path folder;

    private Notebook read(byte[] bytes) throws IOException {
        return Notebook.read(Files.write(folder.resolve("in.ipynb"), bytes));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true"})
    void writesBackWhatJupyterSavedWhateverWindowsDidToIt(String encoding, boolean mark) throws IOException {
        String text = (mark ? "\uFEFF" : "") + AS_JUPYTER_SAVES.replace("\n", "\r\n");
        read(text.getBytes(encoding)).write(folder.resolve("out.ipynb"));
        assertEquals(AS_JUPYTER_SAVES, Files.readString(folder.resolve("out.ipynb")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '  '                                                          | empty
            <!DOCTYPE html>                                               | web page
            [1, 2]                                                        | not a JSON object
            {"nbformat": 4, "cells": [                                    | broken at line 1
            {"cells": []}                                                 | no "nbformat"
            {"nbformat": 3, "worksheets": []}                             | not nbformat 4
            {"nbformat": 4, "cells": {}}                                  | no list of "cells"
            {"nbformat": 4, "cells": [7]}                                 | cell 1 is not
            {"nbformat": 4, "cells": [{"cell_type": "code", "source": 7}]} | cell 1 needs a "source"
            {"nbformat": 4, "cells": [], "metadata": {"kernelspec": {"language": "python"}}} | is python
            """)
    void saysInOneLineWhyAFileIsNoNotebook(String text, String reason) {
        String message = assertThrows(NotebookException.class, () -> read(text.getBytes(UTF_8)))
                .getMessage();
        assertTrue(message.contains(reason), message);
        assertFalse(message.contains("\n"));
    }

    @ParameterizedTest
    @CsvSource({"ISO-8859-1", "UTF-16LE", "UTF-16BE"})
    void doesNotGuessAnEncoding(String encoding) {
        var refusal = assertThrows(NotebookException.class, () -> read(AS_JUPYTER_SAVES.getBytes(encoding)));
        assertTrue(refusal.getMessage().endsWith("save it as UTF-8"), refusal.getMessage());
    }

    @Test
    void givesEveryCellAnIdOfItsOwn() {
        JsonObject pasted = code("1");
        pasted.addProperty("id", "cell-2");
        List<String> ids = Notebooks.of(pasted, pasted.deepCopy(), code("2")).cells().stream()
                .map(cell -> cell.json().get("id").getAsString())
                .distinct()
                .toList();
        assertEquals(3, ids.size());
        assertEquals("cell-2", ids.get(0));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void savingThroughALinkKeepsTheLinkAndThePermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        AtomicFile.write(link, "new");
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("new", Files.readString(file));
        assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    }

    @Test
    void aWriteThatFailsLeavesTheOldFileAndNoOther() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        var closed = Files.newInputStream(file);
        closed.close();
        assertThrows(IOException.class, () -> AtomicFile.write(file, closed));
        assertEquals("old", Files.readString(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }
}
