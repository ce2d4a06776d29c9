package dev.nadir.data;

import dev.nadir.annotation.Internal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Reads a data file in four steps. {@link TextFile} or {@link Workbook} gives its text; {@link Layout} finds the
 * separator and the header; {@link DataRows} picks out the rows; and {@link ColumnText} turns a column into numbers.
 */
@Internal
public final class DataFiles {
    private DataFiles() {}

    /**
     * The whole file as a table. Columns that mostly hold numbers, dates or times become numbers, and the rest text.
     *
     * @param sheet the name of a workbook's sheet; null for the first with data
     * @param notes takes a sentence on each thing that was passed over or converted
     */
    public static Table readTable(Path file, @Nullable String sheet, Notation notation, Consumer<String> notes) {
        FileSource source = open(file, sheet, List.of(), notation);
        Table table = Table.create(String.valueOf(file.getFileName()));
        Set<String> taken = new HashSet<>();
        for (ColumnText cells :
                source.cells(IntStream.range(0, source.headers().size()).toArray())) {
            String header = source.headers().get(cells.column());
            if (header.isEmpty()
                    && IntStream.range(0, cells.rows())
                            .allMatch(row -> cells.get(row).isEmpty())) {
                continue;
            }
            String wanted = header.isEmpty() ? "c" + (cells.column() + 1) : header;
            // Tablesaw ignores letter case in names.
            String name = wanted;
            for (int k = 2; !taken.add(name.toLowerCase(Locale.ROOT)); k++) {
                name = wanted + "_" + k;
            }
            if (!name.equals(wanted)) {
                source.note("A second column \"" + wanted + "\" is called \"" + name + "\".");
            }
            table.addColumns(column(name, cells, source));
        }
        source.notes().forEach(notes);
        return table;
    }

    private static Column<?> column(String name, ColumnText cells, FileSource source) {
        try {
            if (!holdsOnlySigns(cells)) {
                return DoubleColumn.create(name, source.numbers(cells));
            }
        } catch (ColumnText.Ambiguity open) {
            source.note(open.getMessage() + " The table holds this column as text.");
        } catch (IllegalArgumentException fault) {
            int lead = IntStream.range(0, cells.rows())
                    .mapToObj(row -> Content.of(cells.get(row)))
                    .mapToInt(content -> content.isValue() ? 1 : content == Content.WORD ? -1 : 0)
                    .sum();
            if (lead > 0 && !source.headers().get(cells.column()).isEmpty()) {
                throw fault;
            }
        }
        return StringColumn.create(
                name, IntStream.range(0, cells.rows()).mapToObj(cells::get).toList());
    }

    /** Stars with no number among them are flags, and not gaps. */
    private static boolean holdsOnlySigns(ColumnText cells) {
        return IntStream.range(0, cells.rows())
                        .allMatch(row -> cells.get(row).chars().noneMatch(Character::isLetterOrDigit))
                && IntStream.range(0, cells.rows())
                        .anyMatch(row -> cells.get(row).contains("*"));
    }

    static FileSource open(Path file, @Nullable String sheet, List<String> wanted, Notation notation) {
        byte[] bytes = TextFile.bytes(file);
        if (TextFile.isArchive(bytes)) {
            return openWorkbook(file, sheet, wanted, notation);
        }
        String text = TextFile.read(file, bytes);
        if (sheet != null) {
            throw new IllegalArgumentException(
                    file + " is a text file, so it has no sheet \"" + sheet + "\". Leave the sheet out.");
        }
        Optional<String> losses = TextFile.losses(file, text, wanted);
        Layout layout =
                Layout.of(text, Layout.SEPARATORS, wanted).orElseThrow(() -> noData(file.toString(), text.isBlank()));
        FileSource source = new FileSource(file.toString(), "line", text, layout, notation);
        losses.ifPresent(source::note);
        return source;
    }

    /** Takes the first sheet that has the wanted names; failing that, the first with a table; or else with any value. */
    private static FileSource openWorkbook(Path file, @Nullable String sheet, List<String> wanted, Notation notation) {
        List<String> names;
        FileSource best = null;
        try (Workbook book = new Workbook(file)) {
            names = book.sheets();
            int bestRank = -1;
            for (String name : names) {
                if (sheet != null && !Headers.tidy(name).equalsIgnoreCase(Headers.tidy(sheet))) {
                    continue;
                }
                String text = book.text(name);
                Layout layout = Layout.of(text, "\t", wanted).orElse(null);
                if (layout == null) {
                    continue;
                }
                FileSource source = new FileSource(file + ", sheet \"" + name + "\"", "row", text, layout, notation);
                if (book.emptyFormulas() > 0) {
                    source.note("Formulas without a stored value were read as empty cells: " + book.emptyFormulas()
                            + " in all. If they have values, open the workbook and save it again.");
                }
                boolean table = source.rows() > 1
                        && (layout.kind() != Layout.Kind.NO_HEADER
                                || layout.evidence().values() > 1);
                int rank = layout.evidence().matches() > 1 || (table && wanted.isEmpty()) ? 2 : table ? 1 : 0;
                if (rank > bestRank) {
                    best = source;
                    bestRank = rank;
                    if (sheet == null && names.size() > 1) {
                        source.note("The data are from the sheet \"" + name + "\", of " + quoted(names) + ".");
                    }
                }
                if (rank == 2) {
                    break;
                }
            }
        } catch (Workbook.TooLarge e) {
            throw new IllegalArgumentException(
                    file
                            + " unpacks to over 1 GB, which is too large. Keep only the sheet and the columns that are needed.",
                    e);
        } catch (CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports a damaged part by whichever exception it meets.
            throw new IllegalArgumentException(
                    file + " is a damaged workbook, or an archive of another kind. Save the sheet as .xlsx, or as CSV.",
                    e);
        }
        if (best != null) {
            return best;
        }
        if (sheet != null && names.stream().map(Headers::tidy).noneMatch(Headers.tidy(sheet)::equalsIgnoreCase)) {
            throw new IllegalArgumentException(
                    file + " has no sheet \"" + sheet + "\". Its sheets are " + quoted(names) + ".");
        }
        throw noData(sheet == null ? file.toString() : file + ", sheet \"" + sheet + "\",", false);
    }

    private static String quoted(List<String> names) {
        return names.stream().map(ColumnText::quoted).collect(Collectors.joining(", "));
    }

    private static IllegalArgumentException noData(String origin, boolean empty) {
        return new IllegalArgumentException(
                empty
                        ? origin + " is empty."
                        : origin
                                + " has no header with numbers below it. It needs a line that names the columns, such as t,y, and then a line for each point.");
    }
}
