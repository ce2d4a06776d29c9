package dev.nadir.data;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An .xlsx workbook, whose sheets it writes as tab-separated text with a line for each row. */
final class Workbook implements Closeable {
    private static final int LAST_ROW = 1 << 20;

    /** A workbook writes a carriage return as _x000D_. */
    private static final Pattern BREAKS = Pattern.compile("[\\t\\r\\n]|_x000[9ADad]_");

    private final StoredValues values;
    private final ReadableWorkbook book;
    private final Map<Integer, CellFormat> formats = new HashMap<>();
    private int emptyFormulas;

    /** The refusal of a workbook that would fill the memory. */
    static final class TooLarge extends IOException {
        private static final long serialVersionUID = 1;
    }

    Workbook(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            checkSize(zip);
            values = new StoredValues(zip);
        }
        // Asked for formats, the library fails on a workbook that has none.
        book = new ReadableWorkbook(values.open(), new ReadingOptions(values.isStyled(), false));
    }

    /** The sizes that the archive declares are checked first, and then that no part is larger than declared. */
    private static void checkSize(ZipFile zip) throws IOException {
        if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > TextFile.MOST_BYTES) {
            throw new TooLarge();
        }
        for (ZipEntry entry : zip.stream().toList()) {
            try (InputStream part = zip.getInputStream(entry)) {
                part.skipNBytes(entry.getSize());
                if (part.read() >= 0) {
                    throw new IOException(entry.getName() + " is larger than it says");
                }
            }
        }
    }

    /** The names of the sheets, the hidden ones last. */
    List<String> sheets() {
        return book.getSheets()
                .sorted(Comparator.comparing(sheet -> sheet.getVisibility() == SheetVisibility.HIDDEN
                        || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN))
                .map(Sheet::getName)
                .toList();
    }

    /** Every row has as many cells as the widest, so that a remark beside the table is a column without a name. */
    String text(String name) throws IOException {
        Sheet sheet = book.findSheet(name).orElseThrow();
        MergedCells merged = new MergedCells(values.merged(sheet.getId()));
        record Written(int number, int cells, String text) {}
        List<Written> rows = new ArrayList<>();
        emptyFormulas = 0;
        int width = 0;
        long length = 0;
        try (Stream<Row> stream = sheet.openStream()) {
            for (Iterator<Row> each = stream.iterator(); each.hasNext(); ) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("Reading the workbook was interrupted.");
                }
                Row row = each.next();
                List<String> cells =
                        new ArrayList<>(row.stream().map(this::text).toList());
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                merged.fill(row.getRowNum() - 1, cells);
                width = Math.max(width, cells.size());
                length += cells.stream().mapToLong(String::length).sum();
                if (length + (rows.size() + 1L) * width > TextFile.MOST_BYTES || row.getRowNum() > LAST_ROW) {
                    throw new TooLarge();
                }
                if (!cells.isEmpty()) {
                    rows.add(new Written(row.getRowNum(), cells.size(), String.join("\t", cells)));
                }
            }
        }
        StringBuilder text = new StringBuilder();
        int line = 1;
        for (Written row : rows) {
            for (; line < row.number; line++) {
                text.append('\n');
            }
            text.append(row.text).append("\t".repeat(width - row.cells)).append('\n');
            line++;
        }
        return text.toString();
    }

    /** How many formulas in the sheet last read have an empty result, or were never calculated: the two look alike. */
    int emptyFormulas() {
        return emptyFormulas;
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            return format(cell).text(number, book.isDate1904());
        }
        if (value instanceof Boolean flag) {
            return flag ? "1" : "0";
        }
        String text = Objects.toString(value, Objects.requireNonNullElse(cell.getRawValue(), ""));
        if (text.isEmpty() && cell.getFormula() != null) {
            emptyFormulas++;
        }
        Moment iso = format(cell) == CellFormat.DURATION ? Moment.of(text) : null;
        if (iso != null && !iso.dated()) {
            return Duration.ofMillis(Math.round(1000 * iso.seconds())).toString();
        }
        return text.isBlank() ? "" : '"' + BREAKS.matcher(text).replaceAll(" ").replace("\"", "\"\"") + '"';
    }

    private CellFormat format(Cell cell) {
        return formats.computeIfAbsent(
                Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                id -> CellFormat.of(id, cell.getDataFormatString()));
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}
