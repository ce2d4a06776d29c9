package dev.nadir.data;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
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
    private static final long DAY = 86_400_000;
    private static final int LAST_ROW = 1 << 20;

    /** The last day of the year 9999. */
    private static final int LAST_DAY = 2_958_465;

    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general|e[+-]");
    private static final Pattern BREAKS = Pattern.compile("[\\t\\r\\n]");

    /** What a cell's format shows of its number. */
    private enum Shown {
        NUMBER,
        DATE,
        TIME,
        BOTH
    }

    private final ReadableWorkbook book;
    private final Map<String, Shown> formats = new HashMap<>();
    private int emptyFormulas;

    /** The refusal of a workbook that would fill the memory. */
    static final class TooLarge extends IOException {
        private static final long serialVersionUID = 1;
    }

    Workbook(Path file) throws IOException {
        boolean styled;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            checkSize(zip);
            styled = zip.stream()
                    .anyMatch(entry -> entry.getName().toLowerCase(Locale.ROOT).endsWith("styles.xml"));
        }
        // Asked for formats, the library fails on a workbook that has none.
        book = new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, false));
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
    String text(String sheet) throws IOException {
        record Written(int number, int cells, String text) {}
        List<Written> rows = new ArrayList<>();
        emptyFormulas = 0;
        int width = 0;
        long length = 0;
        try (Stream<Row> stream = book.findSheet(sheet).orElseThrow().openStream()) {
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
            return number(number, shown(cell));
        }
        if (value instanceof Boolean flag) {
            return flag ? "1" : "0";
        }
        String text = Objects.toString(value, Objects.requireNonNullElse(cell.getRawValue(), ""));
        if (text.isEmpty() && cell.getFormula() != null) {
            emptyFormulas++;
        }
        return text.isBlank() ? "" : '"' + BREAKS.matcher(text).replaceAll(" ").replace("\"", "\"\"") + '"';
    }

    private String number(BigDecimal number, Shown shown) {
        double days = number.doubleValue();
        if (shown == Shown.NUMBER || days < 0 || days > LAST_DAY) {
            // A fourth decimal keeps 1.234 from being read as a thousand.
            return (number.scale() == 3 ? number.setScale(4) : number).toString();
        }
        long millis = Math.round(days * DAY);
        if (shown == Shown.TIME) {
            return clock(millis);
        }
        long day = millis / DAY;
        // Excel counts a 29 February 1900.
        LocalDate epoch = book.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, day < 60 ? 31 : 30);
        return epoch.plusDays(day) + (shown == Shown.DATE && millis % DAY == 0 ? "" : " " + clock(millis % DAY));
    }

    private static String clock(long millis) {
        return String.format(
                        Locale.ROOT, "%02d:%02d:%02d", millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60)
                + (millis % 1000 == 0 ? "" : String.format(Locale.ROOT, ".%03d", millis % 1000));
    }

    private Shown shown(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if (id >= 14 && id <= 22) {
            return id <= 17 ? Shown.DATE : id <= 21 ? Shown.TIME : Shown.BOTH;
        }
        if (id >= 45 && id <= 47) {
            return Shown.TIME;
        }
        return formats.computeIfAbsent(Objects.requireNonNullElse(cell.getDataFormatString(), ""), format -> {
            String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
            boolean time = codes.contains("h") || codes.contains("s");
            boolean date = codes.contains("y") || codes.contains("d") || (!time && codes.contains("mmm"));
            return date ? (time ? Shown.BOTH : Shown.DATE) : time ? Shown.TIME : Shown.NUMBER;
        });
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}
