package dev.nadir.cli;

import dev.nadir.Nadir;
import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.io.AtomicFile;
import dev.nadir.view.comparison.StoredRun;
import dev.nadir.view.page.Csv;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

@Command(name = "solve", description = "Solve the problem in an .nl, MPS or QPS file.")
final class SolveCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The model, which may be gzipped.")
    private String file = "";

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "As in a cell, such as 'lbfgs().memory(5)'. Without it Nadir chooses.")
    private String method = "default";

    @Option(names = "--seconds", paramLabel = "LIMIT", description = "A limit on the time.")
    private double seconds = Double.MAX_VALUE;

    @Option(
            names = "--record",
            paramLabel = "DIR",
            description = "Write a record of the run into this folder, for benchmark(DIR).recorded().")
    private @Nullable Path records;

    @Option(names = "--solution", paramLabel = "CSV", description = "Write the variables and their values.")
    private @Nullable String solution;

    @Override
    public Integer call() throws IOException {
        Solution run;
        try {
            Problem problem =
                    Nadir.readProblem(file).until(Nadir.seconds(seconds)).quiet();
            run = (method.equals("default") ? problem : problem.using(MethodText.read(method))).solve();
        } catch (IllegalArgumentException refusal) {
            err().println("nadir: " + refusal.getMessage());
            return NadirCommand.UNUSABLE;
        }
        out().println(run);
        out().println(run.message());
        if (records != null) {
            out().println("Wrote "
                    + StoredRun.of(run.problem().name(), run.view()).writeTo(records));
        }
        if (solution != null) {
            AtomicFile.write(
                    Path.of(solution),
                    Csv.of(Table.create(
                            StringColumn.create("variable", run.variables()), DoubleColumn.create("value", run.x()))));
        }
        return run.converged() ? 0 : NadirCommand.FAILED;
    }
}
