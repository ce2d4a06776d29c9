package dev.nadir.view.run;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Result;
import dev.nadir.solver.linear.Ranging;
import dev.nadir.view.page.Sheet;
import dev.nadir.view.page.Tables;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** The tables of a linear program. */
@Internal
public final class LinearTables {
    private LinearTables() {}

    public static Table sensitivity(RunView run) {
        List<Ranging.Line> lines =
                Ranging.of(run.result().model(), run.statement().signed(1));
        return Tables.of(new Sheet("Sensitivity", lines.size())
                .words("name", row -> lines.get(row).name())
                .words("kind", row -> lines.get(row).constraint() ? "constraint" : "variable")
                .reals("value", 8, row -> lines.get(row).value())
                .reals("price or reduced cost", 8, row -> lines.get(row).price())
                .reals("side or cost", 8, row -> lines.get(row).coefficient())
                .reals("from", 8, row -> lines.get(row).from())
                .reals("to", 8, row -> lines.get(row).to()));
    }

    /** The tableau in row k of the trace. */
    public static Table tableau(RunView run, int k) {
        Result result = run.result();
        Optional<Detail> detail = k == 0
                ? result.details().stream()
                        .filter(Detail.Tableau.class::isInstance)
                        .findFirst()
                : result.trace().stream()
                        .filter(row -> row.index() == k)
                        .findFirst()
                        .flatMap(Iterate::detail);
        if (!(detail.orElse(null) instanceof Detail.Tableau tableau)) {
            throw new IllegalArgumentException(
                    "There is no tableau " + k
                            + ". A run of simplex() keeps those from 0 to its iterations(), if they have at most 2,000 entries.");
        }
        Sheet sheet = new Sheet("Tableau " + k, tableau.rows().size()).words("basic variable", tableau.rows()::get);
        IntStream.rangeClosed(0, tableau.columns().size())
                .forEach(j -> sheet.reals(
                        j < tableau.columns().size() ? tableau.columns().get(j) : "right side",
                        6,
                        row -> tableau.entries()[row][j] + 0.0));
        return Tables.of(sheet);
    }
}
