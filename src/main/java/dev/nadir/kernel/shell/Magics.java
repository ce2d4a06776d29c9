package dev.nadir.kernel.shell;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.nadir.io.Unicode;
import dev.nadir.view.cell.CellReport;
import java.io.File;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CodingErrorAction;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The commands that start with a percent sign, but for {@code %time}, which is part of running a cell. */
final class Magics {
    static final List<String> NAMES =
            List.of("%classpath", "%help", "%jars", "%load", "%maven", "%mavenRepo", "%report", "%time", "%%time");

    private static final String HELP = """
            %time CODE                       run the code on this line, and print how long it ran
            %%time                           the same for the rest of the cell
            %load FILE...                    run Java source files, or the code cells of notebooks
            %classpath PATH...               add jars or folders of classes; * and ? match names (also %jars)
            %maven GROUP:ARTIFACT:VERSION... add libraries with their dependencies, using your Maven settings
            %mavenRepo ID URL                add a repository for %maven
            %report on|off                   switch the report that follows each cell's runs
            %help                            show this list""";
    private static final Pattern ARGUMENT = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

    /** Runs loaded source as if it were a cell. */
    interface Loader {
        @Nullable
        Object run(CellSource cell) throws CellException;
    }

    private final Session session;
    private final CellRunner runner;
    private final Consumer<String> notices;
    private final Loader loader;
    private final Set<Path> classPath = new HashSet<>();
    private final Set<Path> loading = new HashSet<>();
    private @Nullable MavenLibraries maven;

    Magics(Session session, CellRunner runner, Consumer<String> notices, Loader loader) {
        this.session = session;
        this.runner = runner;
        this.notices = notices;
        this.loader = loader;
    }

    /** Runs a magic's line, and returns the value of the code that it loaded, if any. */
    @Nullable
    Object run(String line) throws CellException {
        List<String> words = ARGUMENT.matcher(line)
                .results()
                .map(word -> word.group(3) != null
                        ? word.group()
                        : word.group().substring(1, word.group().length() - 1))
                .toList();
        List<String> arguments = words.subList(1, words.size());
        try {
            switch (words.get(0)) {
                case "%help" -> notices.accept(HELP);
                case "%report" -> {
                    require(
                            arguments.equals(List.of("on")) || arguments.equals(List.of("off")),
                            "%report on or %report off");
                    CellReport.enabled(arguments.contains("on"));
                }
                case "%classpath", "%jars" -> {
                    require(!arguments.isEmpty(), "%classpath PATH, such as %classpath lib/*.jar");
                    addToClassPath(matching(arguments));
                }
                case "%maven" -> {
                    require(!arguments.isEmpty(), "%maven GROUP:ARTIFACT:VERSION");
                    List<Path> jars = new ArrayList<>();
                    MavenLibraries libraries = maven();
                    runner.call(() -> jars.addAll(libraries.resolve(arguments)));
                    addToClassPath(jars);
                }
                case "%mavenRepo" -> {
                    require(arguments.size() == 2, "%mavenRepo ID URL");
                    maven().addRepository(arguments.get(0), arguments.get(1));
                }
                case "%load" -> {
                    require(!arguments.isEmpty(), "%load FILE");
                    return load(arguments);
                }
                default ->
                    throw error("There is no magic " + words.get(0) + ". These exist: " + String.join(", ", NAMES)
                            + ". %help describes them.");
            }
        } catch (NoSuchFileException e) {
            throw error("No file matches " + e.getFile() + ". The working folder is "
                    + Path.of("").toAbsolutePath() + ".");
        } catch (IOException | InvalidPathException e) {
            throw error(words.get(0) + " could not read " + String.join(" ", arguments) + ": " + e);
        }
        return null;
    }

    private MavenLibraries maven() {
        if (maven == null) {
            maven = new MavenLibraries();
        }
        return maven;
    }

    private void addToClassPath(Iterable<Path> entries) {
        for (Path entry : entries) {
            if (classPath.add(entry)) {
                session.addToClassPath(entry);
            }
        }
    }

    private static Set<Path> matching(List<String> patterns) throws IOException {
        Set<Path> found = new LinkedHashSet<>();
        for (String pattern : patterns) {
            List<Path> matches = Glob.matching(pattern, FileSystems.getDefault(), System.getProperty("user.home"));
            if (matches.isEmpty()) {
                throw new NoSuchFileException(pattern);
            }
            found.addAll(matches);
        }
        return found;
    }

    private @Nullable Object load(List<String> names) throws IOException, CellException {
        Object value = null;
        for (Path file : matching(names.stream().map(Magics::withExtension).toList())) {
            if (!loading.add(file)) {
                throw error(file.getFileName() + " loads itself.");
            }
            try {
                for (CellSource cell : cellsOf(file)) {
                    value = loader.run(cell);
                }
            } finally {
                loading.remove(file);
            }
        }
        return value;
    }

    private static String withExtension(String name) {
        for (String extension : List.of("", ".jsh", ".jshell", ".java", ".jjava")) {
            if (new File(name + extension).isFile()) {
                return name + extension;
            }
        }
        return name;
    }

    private static List<CellSource> cellsOf(Path file) throws IOException, CellException {
        String name = String.valueOf(file.getFileName());
        String text;
        try {
            text = Unicode.decode(Files.readAllBytes(file), CodingErrorAction.REPORT);
        } catch (CharacterCodingException e) {
            throw error(name + " is not text in UTF-8. Save it as UTF-8.");
        }
        if (!name.endsWith(".ipynb")) {
            // A cell has no package; the line break stays, so that lines keep their numbers.
            return List.of(new CellSource(name, text.replaceFirst("(?m)^package [\\w.]+;", "")));
        }
        List<CellSource> cells = new ArrayList<>();
        try {
            for (JsonElement element :
                    JsonParser.parseString(text).getAsJsonObject().getAsJsonArray("cells")) {
                JsonObject cell = element.getAsJsonObject();
                if (cell.get("cell_type").getAsString().equals("code")) {
                    JsonElement source = cell.get("source");
                    StringBuilder code = new StringBuilder();
                    (source.isJsonArray() ? source.getAsJsonArray() : List.of(source))
                            .forEach(part -> code.append(part.getAsString()));
                    cells.add(new CellSource(name + ", cell " + (cells.size() + 1), code.toString()));
                }
            }
        } catch (RuntimeException e) {
            throw error(name + " is not a notebook.");
        }
        return cells;
    }

    private static void require(boolean condition, String usage) throws CellException {
        if (!condition) {
            throw error("Write " + usage + ".");
        }
    }

    static CellException error(String message) {
        return new CellException("MagicError", message);
    }
}
