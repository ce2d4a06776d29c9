package dev.nadir.view.comparison;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import dev.nadir.annotation.Internal;
import dev.nadir.io.AtomicFile;
import dev.nadir.view.run.RunEntry;
import dev.nadir.view.run.RunRecord;
import dev.nadir.view.run.RunView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The record of one run of a study, as a JSON file. */
@Internal
public record StoredRun(int format, String problem, int variables, String method, RunRecord run) {
    private static final int FORMAT = 1;
    private static final String ENDING = ".run.json";
    private static final int MOST_NAMED = 20;
    private static final Gson JSON = new GsonBuilder()
            .serializeSpecialFloatingPointValues()
            .disableHtmlEscaping()
            .create();

    public static StoredRun of(String problem, RunView run) {
        return new StoredRun(
                FORMAT,
                problem,
                run.result().model().dimension(),
                run.result().method().name(),
                RunRecord.of(run));
    }

    public static boolean named(Path file) {
        return file.toString().endsWith(ENDING);
    }

    /** Writes the record whole or not at all, under a name that no other problem or method has. */
    public Path writeTo(Path folder) throws IOException {
        String key = problem + " " + method;
        String plain = key.replaceAll("[^A-Za-z0-9]+", "-");
        Path file = folder.resolve(plain.substring(0, Math.min(plain.length(), 100))
                + HexFormat.of().toHexDigits(key.hashCode())
                + ENDING);
        AtomicFile.write(file, JSON.toJson(this) + "\n");
        return file;
    }

    /** Gson leaves null what a file lacks. */
    private static StoredRun read(Path file) {
        try {
            StoredRun stored = JSON.fromJson(Files.readString(file), StoredRun.class);
            if (stored == null
                    || stored.format != FORMAT
                    || Stream.of(stored.problem, stored.method, stored.run).anyMatch(Objects::isNull)
                    || Stream.of(stored.run.status(), stored.run.message(), stored.run.progress())
                            .anyMatch(Objects::isNull)
                    || stored.run.progress().isEmpty()
                    || stored.run.progress().contains(null)) {
                throw new JsonParseException("a part is missing, or the format is not " + FORMAT);
            }
            return stored;
        } catch (IOException | JsonParseException unreadable) {
            throw new IllegalArgumentException(
                    file + " is no record that this version of Nadir can read. Delete it, and run that job again.",
                    unreadable);
        }
    }

    /** Every method that has a record, on every problem that has one or is {@code expected}. What is missing has a row that names it. */
    public static List<Scores.Case> cases(List<Path> files, List<String> expected) {
        Map<String, Map<String, StoredRun>> byProblem = new TreeMap<>();
        expected.forEach(problem -> byProblem.put(problem, new HashMap<>()));
        Set<String> methods = new TreeSet<>();
        for (Path file : files) {
            StoredRun stored = read(file);
            methods.add(stored.method);
            if (byProblem
                            .computeIfAbsent(stored.problem, any -> new HashMap<>())
                            .put(stored.method, stored)
                    != null) {
                throw new IllegalArgumentException(file + " is a second record of " + stored.method + " on "
                        + stored.problem + ". Keep one of them.");
            }
        }
        List<String> missing = byProblem.entrySet().stream()
                .flatMap(entry -> methods.stream()
                        .filter(method -> !entry.getValue().containsKey(method))
                        .map(method -> method + " on " + entry.getKey()))
                .toList();
        String reason =
                "There is no record of " + String.join(", ", missing.subList(0, Math.min(MOST_NAMED, missing.size())))
                        + (missing.size() > MOST_NAMED
                                ? ", and " + (missing.size() - MOST_NAMED) + " more that table() lists."
                                : ".");
        return byProblem.entrySet().stream()
                .map(entry -> new Scores.Case(
                        entry.getKey(),
                        entry.getValue().values().stream()
                                .mapToInt(StoredRun::variables)
                                .max()
                                .orElse(0),
                        Double.NaN,
                        methods.stream()
                                .map(method -> Optional.ofNullable(
                                                entry.getValue().get(method))
                                        .map(stored -> RunEntry.of(method, null, stored.run))
                                        .orElseGet(() -> RunEntry.without(method, "missing", reason)))
                                .toList()))
                .toList();
    }
}
