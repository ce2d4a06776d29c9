package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.modelfile.ModelFile;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The objective of a model's file, which brings its own variables and constraints. */
@Internal
public record FileObjective(String title, ModelFile file) implements Objective {
    /** The whole problem in a file. */
    public static Definition read(Path path) {
        ModelFile file = ModelFile.read(path);
        Terms real = new Terms(new FileObjective(ModelFile.title(path), file), file.maximize());
        Terms terms = file.integers().isEmpty()
                ? real
                : real.whole(
                        file.integers().stream().mapToObj(file.names()::get).toList(), false);
        return new Definition(
                terms, new Box(file.lower(), file.upper(), false), StartPoint.of(file.start()), null, null, null);
    }

    /** Further constraints name the variables x[0], x[1], … */
    @Override
    public Bound bind(Inputs in) {
        Bound added = Objectives.indexed(in, file.names().size(), x -> new Functions(file.objective(), null));
        return new Bound(
                file.names(),
                Stream.concat(Stream.of(file.constraints()), added.constraints().stream())
                        .toList(),
                added.functions(),
                added.guesses(),
                false);
    }

    @Override
    public String text() {
        return "f(x), with the " + file.names().size() + " variables and "
                + file.constraints().size() + " constraints of " + title;
    }

    @Override
    public String latex() {
        return "f(x) \\text{, with the " + file.names().size() + " variables and "
                + file.constraints().size() + " constraints of " + title.replaceAll("[^\\p{L}\\p{N} .-]", " ") + "}";
    }
}
