package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.io.Folders;
import dev.nadir.kernel.shell.Evaluator;
import dev.nadir.kernel.shell.Failure;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Java examples of the README and the manual, each page in a fresh JShell beside the course's data. */
class ManualTest {
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^ *```java\n(.*?)^ *```$");

    @Test
    void everyExampleRuns(@TempDir Path folder, @TempDir Path spec) throws IOException, InterruptedException {
        Files.createDirectories(folder.resolve("notebooks/data"));
        for (Path data : filesIn(Path.of("notebooks/data"))) {
            Files.copy(data, folder.resolve(data));
        }
        List<String> command = KernelSpec.load().jvm(spec, List.of("-XX:TieredStopAtLevel=1"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Pages.class.getName()));
        Stream.concat(filesIn(Path.of("")).stream(), filesIn(Path.of("docs")).stream())
                .filter(page -> page.toString().endsWith(".md"))
                .forEach(page -> command.add(page.toAbsolutePath().toString()));
        Path log = spec.resolve("log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertTrue(process.waitFor(30, TimeUnit.MINUTES), Files.readString(log));
            assertEquals(0, process.exitValue(), Files.readString(log));
            assertTrue(Files.readString(log).contains("README.md, example 1"), Files.readString(log));
        } finally {
            process.destroyForcibly();
        }
    }

    /** One JVM serves all pages, since starting JShell's compiler costs more than most of them. */
    static final class Pages {
        public static void main(String[] pages) throws IOException {
            PrintStream log = System.out;
            List<Path> given = filesIn(Path.of(""));
            int failures = 0;
            for (String page : pages) {
                List<String> examples = EXAMPLE.matcher(Files.readString(Path.of(page)))
                        .results()
                        .map(match -> match.group(1))
                        .toList();
                if (!examples.isEmpty() && !run(page, examples, log)) {
                    failures++;
                }
                for (Path file : filesIn(Path.of(""))) {
                    if (!given.contains(file)) {
                        Folders.delete(file);
                    }
                }
            }
            System.exit(failures);
        }

        private static boolean run(String page, List<String> examples, PrintStream log) {
            try (Evaluator session = new Evaluator()) {
                session.evaluateSilently("%report on");
                for (int i = 0; i < examples.size(); i++) {
                    log.println(page + ", example " + (i + 1));
                    Failure failure = session.evaluateSilently(examples.get(i)).failure();
                    if (failure != null) {
                        failure.traceback().forEach(log::println);
                        return false;
                    }
                }
                return true;
            }
        }
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
