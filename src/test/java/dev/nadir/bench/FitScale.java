package dev.nadir.bench;

import static dev.nadir.Nadir.fit;

import com.sun.management.ThreadMXBean;
import dev.nadir.Problem;
import dev.nadir.Solution;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;

/** Measures the time and memory of a fit from a file, at 100,000 rows and at 1,000,000. */
public final class FitScale {
    private FitScale() {}

    public static void main(String[] arguments) throws IOException {
        // The first size is run twice, so that its figures are not those of the compiler.
        measure(100_000);
        System.out.println("rows, read (s), solve (s), errors (s), evaluations, allocated (MB), status");
        System.out.println(measure(100_000));
        System.out.println(measure(1_000_000));
    }

    private static String measure(int rows) throws IOException {
        Path file = Files.createTempFile("nadir-fit", ".csv");
        try {
            write(file, rows);
            long memory = allocated();
            long start = System.nanoTime();
            Problem problem = fit("y = a*exp(-b*t) + c").to(file).from(1, 1, 0).quiet();
            long read = System.nanoTime();
            Solution solution = problem.solve();
            long solved = System.nanoTime();
            solution.standardErrors();
            long end = System.nanoTime();
            double megabytes = (allocated() - memory) / 1e6;
            return String.format(
                    Locale.ROOT,
                    "%d, %.2f, %.2f, %.2f, %d, %.1f, %s",
                    rows,
                    (read - start) / 1e9,
                    (solved - read) / 1e9,
                    (end - solved) / 1e9,
                    solution.evaluations(),
                    megabytes,
                    solution.status());
        } finally {
            Files.delete(file);
        }
    }

    private static void write(Path file, int rows) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("t,y\n");
            for (int i = 0; i < rows; i++) {
                double t = 10.0 * i / rows;
                out.write(t + "," + (5 * Math.exp(-0.7 * t) + 2 + random.nextDouble(-0.1, 0.1)) + "\n");
            }
        }
    }

    private static long allocated() {
        return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }
}
