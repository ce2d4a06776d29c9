package dev.nadir.bench;

import static dev.nadir.Nadir.readProblem;
import static dev.nadir.Nadir.seconds;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.modelfile.ModelFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Runs the default beside ojAlgo on a folder of MPS files, with or without integers. The arguments are the folder and the seconds for a run.
 * Each reads a file itself, outside the time. A run counts if it claims the optimum; where the two claims differ, the line says so.
 */
public final class OjAlgoBenchmark {
    /** The times have a geometric mean shifted by this, in which a miss counts as the limit. */
    private static final double SHIFT = 0.1;

    private record Outcome(boolean optimal, String status, double value, double seconds) {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%s, %.10g, %.3f", status, value, seconds);
        }
    }

    private OjAlgoBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 2) {
            throw new IllegalArgumentException("Give a folder of MPS files, and the seconds for a run.");
        }
        double limit = Double.parseDouble(arguments[1]);
        List<Path> files;
        try (Stream<Path> all = Files.list(Path.of(arguments[0]))) {
            files = all.filter(file -> file.toString().matches("(?i).*\\.mps(\\.gz)?"))
                    .sorted()
                    .toList();
        }
        List<Outcome> ours = new ArrayList<>();
        List<Outcome> theirs = new ArrayList<>();
        System.out.println("problem, Nadir's status, value, seconds, ojAlgo's status, value, seconds");
        for (Path file : files) {
            Outcome nadir = nadir(file, limit);
            Outcome peer = ojAlgo(file, limit);
            ours.add(nadir);
            theirs.add(peer);
            boolean differ = nadir.optimal
                    && peer.optimal
                    && Math.abs(nadir.value - peer.value) > 1e-6 * Math.max(1, Math.abs(nadir.value));
            System.out.println(
                    ModelFile.title(file) + ", " + nadir + ", " + peer + (differ ? ", the optima differ" : ""));
        }
        System.out.println("Nadir: " + summary(ours, limit) + "; ojAlgo: " + summary(theirs, limit));
    }

    private static Outcome nadir(Path file, double limit) {
        Problem problem = readProblem(file.toString()).until(seconds(limit)).quiet();
        long started = System.nanoTime();
        Solution run = problem.solve();
        return new Outcome(run.converged(), run.status().name(), run.value(), (System.nanoTime() - started) / 1e9);
    }

    private static Outcome ojAlgo(Path file, double limit) throws IOException {
        try (InputStream bytes = Files.newInputStream(file);
                InputStream in = file.toString().matches("(?i).*\\.gz") ? new GZIPInputStream(bytes) : bytes) {
            ExpressionsBasedModel model = ExpressionsBasedModel.parse(in, ExpressionsBasedModel.FileFormat.MPS);
            model.options.time_abort = (long) (1000 * limit);
            model.options.time_suffice = model.options.time_abort;
            long started = System.nanoTime();
            Optimisation.Result result =
                    model.getOptimisationSense() == Optimisation.Sense.MAX ? model.maximise() : model.minimise();
            return new Outcome(
                    result.getState().isOptimal(),
                    result.getState().name(),
                    result.getValue(),
                    (System.nanoTime() - started) / 1e9);
        } catch (RuntimeException failure) {
            return new Outcome(false, failure.getClass().getSimpleName(), Double.NaN, Double.NaN);
        }
    }

    private static String summary(List<Outcome> runs, double limit) {
        double mean = runs.stream()
                .mapToDouble(run -> Math.log(SHIFT + (run.optimal ? Math.min(limit, run.seconds) : limit)))
                .average()
                .orElse(Double.NaN);
        return String.format(
                Locale.ROOT,
                "%d of %d in %.3f s",
                runs.stream().filter(Outcome::optimal).count(),
                runs.size(),
                Math.exp(mean) - SHIFT);
    }
}
