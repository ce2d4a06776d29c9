package dev.nadir.data;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/** Repeats a cell that is merged down over several rows of data in each of them. Headers stay as they are. */
final class MergedCells {
    private record Span(int lastRow, String text) {}

    private final Queue<CellRangeAddress> ahead =
            new PriorityQueue<>(Comparator.comparingInt(CellRangeAddress::getFirstRow));
    private final Map<Integer, Span> byColumn = new HashMap<>();

    MergedCells(List<CellRangeAddress> ranges) {
        ahead.addAll(ranges);
    }

    /** Takes the rows in order, counted from zero, each up to its last cell that holds something. */
    void fill(int row, List<String> cells) {
        byColumn.values().removeIf(span -> span.lastRow < row);
        if (!cells.isEmpty()) {
            byColumn.forEach((column, span) -> {
                while (cells.size() <= column) {
                    cells.add("");
                }
                cells.set(column, span.text);
            });
        }
        while (!ahead.isEmpty() && ahead.element().getFirstRow() <= row) {
            CellRangeAddress range = ahead.remove();
            int column = range.getFirstColumn();
            if (range.getFirstRow() == row
                    && column < cells.size()
                    && cells.stream().anyMatch(cell -> Content.of(cell).isValue())) {
                byColumn.put(column, new Span(range.getLastRow(), cells.get(column)));
            }
        }
    }
}
