package dev.nadir.view;

import dev.nadir.view.cell.CellReport;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The outputs of a piece of code that is run as if it were a cell. */
public record Cells(List<Display> outputs) {
    /** Runs a cell whose value is what {@code code} returns, which may be null. */
    public static Cells run(Supplier<?> code) {
        CellReport.begin();
        try {
            Object value = code.get();
            Thread.interrupted();
            return new Cells(CellReport.finish(value));
        } finally {
            CellReport.detach();
        }
    }

    public String text() {
        return outputs.stream().map(Display::text).collect(Collectors.joining("\n"));
    }

    public long count(String mime) {
        return outputs.stream()
                .filter(output -> output.data().containsKey(mime))
                .count();
    }

    /** The charts in the pictures, of which one may hold two. */
    public long charts() {
        return outputs.stream()
                .filter(output -> output.data().containsKey("image/png"))
                .mapToLong(output -> output.text().split("\\[chart", -1).length - 1)
                .sum();
    }
}
