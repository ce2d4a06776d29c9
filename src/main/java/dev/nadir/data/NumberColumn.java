package dev.nadir.data;

import dev.nadir.text.Numbers;
import java.util.function.Supplier;

/** Collects the cells of one column, and settles its decimal mark once it has seen them all. */
final class NumberColumn {
    private static final int SHOWN_CHARACTERS = 40;

    private final DataSource source;
    private final int column;
    private final double[] withPoint;
    private final double[] withComma;
    private DecimalMark mark;
    private String proof = "decimalMark(…) says";
    private int doubtfulRow = -1;
    private String doubtfulCell = "";
    private int size;

    NumberColumn(DataSource source, int column, int rows, DecimalMark mark) {
        this.source = source;
        this.column = column;
        this.withPoint = new double[rows];
        this.withComma = new double[rows];
        this.mark = mark;
    }

    void add(double value) {
        store(value > 0 ? "∞" : "-∞", value, value);
    }

    void add(String cell) {
        Numeral numeral = Numeral.of(cell);
        if (!numeral.isNumber() && !Numeral.isMissing(cell)) {
            throw fault(size, cell, "which is not a number. Correct it, or empty the cell to leave the row out.");
        }
        DecimalMark proved = numeral.proves();
        if (proved == DecimalMark.UNKNOWN) {
            if (doubtfulRow < 0 && numeral.isNumber() && numeral.withPoint() != numeral.withComma()) {
                doubtfulRow = size;
                doubtfulCell = cell;
            }
        } else if (mark == DecimalMark.UNKNOWN) {
            mark = proved;
            proof = "\"" + cell + "\" in " + source.place(size) + " shows";
        } else if (mark != proved) {
            throw fault(
                    size,
                    cell,
                    "but " + proof + " that the decimal mark is a " + (mark == DecimalMark.POINT ? "point" : "comma")
                            + ". Use one mark throughout.");
        }
        store(cell, numeral.withPoint(), numeral.withComma());
    }

    private void store(String cell, double point, double comma) {
        if (Double.isInfinite(point) || Double.isInfinite(comma)) {
            throw fault(size, cell, "which is not finite. Correct it, or empty the cell to leave the row out.");
        }
        withPoint[size] = point;
        withComma[size++] = comma;
    }

    /**
     * The numbers.
     *
     * @param elsewhere the mark that the other columns prove, for when this one proves none
     * @param usual the mark that this kind of file has; it is trusted for fractions, but never to make thousands
     */
    double[] finish(Supplier<DecimalMark> elsewhere, DecimalMark usual) {
        if (mark == DecimalMark.UNKNOWN && doubtfulRow >= 0) {
            mark = elsewhere.get();
            if (mark == DecimalMark.UNKNOWN) {
                mark = doubtfulCell.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
                if (mark != usual) {
                    throw fault(
                            doubtfulRow,
                            doubtfulCell,
                            "which is ambiguous: it may be " + Numbers.text(withPoint[doubtfulRow], 9) + " or "
                                    + Numbers.text(withComma[doubtfulRow], 9)
                                    + ". Put decimalMark('.') or decimalMark(',') before to(…).");
                }
            }
        }
        return mark == DecimalMark.COMMA ? withComma : withPoint;
    }

    private IllegalArgumentException fault(int row, String cell, String why) {
        String shown = cell.length() > SHOWN_CHARACTERS ? cell.substring(0, SHOWN_CHARACTERS) + "…" : cell;
        return new IllegalArgumentException("In " + source.origin() + ", " + source.place(row) + ", the column \""
                + source.headers().get(column) + "\" holds \"" + shown + "\", " + why);
    }
}
