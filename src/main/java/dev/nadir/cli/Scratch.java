package dev.nadir.cli;

import dev.nadir.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder that is deleted, with its contents, on closing. */
record Scratch(Path folder) implements AutoCloseable {
    static Scratch create() throws IOException {
        return new Scratch(Files.createTempDirectory("nadir"));
    }

    @Override
    public void close() throws IOException {
        Folders.delete(folder);
    }
}
