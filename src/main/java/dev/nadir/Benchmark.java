package dev.nadir;

import dev.nadir.modelfile.ModelFile;
import dev.nadir.solver.Method;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import dev.nadir.view.comparison.BenchmarkView;
import dev.nadir.view.comparison.Scores;
import dev.nadir.view.comparison.StoredRun;
import dev.nadir.view.page.Phrases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A set of problems on which to compare methods, with one test of success for all of them. It is immutable. */
public final class Benchmark {
    private final List<Problem> problems;
    /** Model files and records of runs. */
    private final List<Path> files;

    private final double tolerance;

    Benchmark(List<Problem> problems) {
        this(problems, List.of(), Scores.TOLERANCE);
    }

    /** A benchmark of files, and of those directly in folders. */
    static Benchmark ofFiles(List<String> names) {
        List<Path> files = new ArrayList<>();
        for (String name : names) {
            Path path = Path.of(Require.present("A file", name));
            try (Stream<Path> found =
                    Files.isDirectory(path) ? Files.list(path) : Stream.of(path).filter(Files::exists)) {
                if (!files.addAll(found.filter(file -> ModelFile.named(file) || StoredRun.named(file))
                        .sorted()
                        .toList())) {
                    throw new IllegalArgumentException("There is no .nl, .mps or .qps file, and no record of a run, at "
                            + path.toAbsolutePath() + ". Check the name.");
                }
            } catch (IOException unreadable) {
                throw new IllegalArgumentException("The folder " + path + " cannot be read.", unreadable);
            }
        }
        return new Benchmark(List.of(), files, Scores.TOLERANCE);
    }

    private Benchmark(List<Problem> problems, List<Path> files, double tolerance) {
        if ((problems.isEmpty() && files.isEmpty()) || problems.stream().anyMatch(Objects::isNull)) {
            throw new IllegalArgumentException("benchmark needs one or more problems, none of them null, such as "
                    + "benchmark(problem(\"rosenbrock\"), problem(\"wood\")).");
        }
        this.problems = List.copyOf(problems);
        this.files = files;
        this.tolerance = tolerance;
    }

    /**
     * Sets τ in the test of success, f ≤ f* + τ·(f₀ − f*). Here f₀ is the value at the start, and f* the known minimum
     * or else the best that any method reached. The default is 1e-7.
     */
    public Benchmark tolerance(double tau) {
        if (!(tau > 0 && tau < 1)) {
            throw new IllegalArgumentException(
                    "tolerance must lie between 0 and 1, such as 1e-5, and is " + Numbers.brief(tau) + ".");
        }
        return new Benchmark(problems, files, tau);
    }

    /** Runs each method on each problem. Formulas run on all cores, and give the same digits as on one. */
    public Comparison compare(Method... methods) {
        List<Problem> all = Stream.concat(problems.stream(), models().map(file -> Nadir.readProblem(file.toString())))
                .toList();
        if (all.isEmpty()) {
            throw new IllegalArgumentException("These files are records of runs, and no problems. Use recorded().");
        }
        ComparedRuns compared = ComparedRuns.hold(all, Arrays.asList(methods));
        return Comparison.of(
                compared,
                options -> new BenchmarkView(compared.cases(), tolerance, options),
                all.stream().allMatch(problem -> problem.options().quiet()));
    }

    /** The runs that {@code nadir solve --record} has left among the files. Each method is expected on each problem, and those that are missing are named. */
    public Comparison recorded() {
        List<Path> records = files.stream().filter(StoredRun::named).toList();
        if (records.isEmpty()) {
            throw new IllegalArgumentException(
                    "This benchmark has no records. Give it the folder of nadir solve --record, as in benchmark(\"runs\").");
        }
        List<Scores.Case> cases =
                StoredRun.cases(records, models().map(ModelFile::title).toList());
        return Comparison.of(
                new ComparedRuns(cases, List.of()), options -> new BenchmarkView(cases, tolerance, options), false);
    }

    private Stream<Path> models() {
        return files.stream().filter(ModelFile::named);
    }

    @Override
    public String toString() {
        if (!files.isEmpty()) {
            return "A benchmark of " + Phrases.count(files.size(), "file")
                    + ". Run it with compare(…), or see its records with recorded().";
        }
        return "A benchmark of " + problems.size() + (problems.size() == 1 ? " problem" : " problems")
                + ". Run it with compare(…).";
    }
}
