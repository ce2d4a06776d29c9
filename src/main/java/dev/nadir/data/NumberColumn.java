package dev.nadir.data;

import dev.nadir.text.Numbers;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads a column of numbers, and settles its decimal mark once it has seen them all. */
final class NumberColumn {
    static final String REMEDY = " Correct it, or empty the cell to leave the row out.";

    private final ColumnText cells;
    private DecimalMark mark;
    private int provingRow = -1;
    private int doubtfulRow = -1;
    private int bareRow = -1;
    private int signedRow = -1;
    private String sign = "";

    NumberColumn(ColumnText cells, DecimalMark mark) {
        this.cells = cells;
        this.mark = mark;
    }

    /** The usual mark is trusted for fractions, but never to make thousands. */
    double[] read(Supplier<DecimalMark> elsewhere, DecimalMark usual, Consumer<String> notes) {
        double[] withPoint = new double[cells.rows()];
        double[] withComma = new double[cells.rows()];
        for (int row = 0; row < cells.rows(); row++) {
            String cell = cells.get(row);
            Numeral numeral = Numeral.of(cell);
            withPoint[row] = numeral.withPoint();
            withComma[row] = numeral.withComma();
            if (Double.isInfinite(withPoint[row]) || Double.isInfinite(withComma[row])) {
                throw cells.fault(row, "which is not finite." + REMEDY);
            } else if (numeral.isNumber()) {
                checkMark(row, numeral);
                checkSign(row, numeral);
            } else if (!Content.isMissing(cell)) {
                throw cells.fault(row, "which is not a number." + REMEDY);
            }
        }
        if (mark == DecimalMark.UNKNOWN && doubtfulRow >= 0) {
            mark = elsewhere.get();
            if (mark == DecimalMark.UNKNOWN) {
                mark = cells.get(doubtfulRow).contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
                if (mark != usual) {
                    throw cells.ambiguity(
                            doubtfulRow,
                            Numbers.text(withPoint[doubtfulRow], 9) + " or " + Numbers.text(withComma[doubtfulRow], 9),
                            "Put decimalMark('.') or decimalMark(',') before to(…).");
                }
            }
        }
        if (!sign.isEmpty()) {
            notes.accept(
                    sign.equals("%")
                            ? "The percentages in " + cells.name() + " were read as fractions: 1% is 0.01."
                            : "The amounts in " + cells.name() + " were read without their " + sign + ".");
        }
        return mark == DecimalMark.COMMA ? withComma : withPoint;
    }

    private void checkMark(int row, Numeral numeral) {
        DecimalMark proved = numeral.proves();
        if (proved == DecimalMark.UNKNOWN) {
            if (doubtfulRow < 0 && numeral.withPoint() != numeral.withComma()) {
                doubtfulRow = row;
            }
        } else if (mark == DecimalMark.UNKNOWN) {
            mark = proved;
            provingRow = row;
        } else if (mark != proved) {
            throw cells.fault(
                    row,
                    "but " + (provingRow < 0 ? "decimalMark(…) says" : cells.cite(provingRow) + " shows")
                            + " that the decimal mark is a " + (mark == DecimalMark.POINT ? "point" : "comma")
                            + ". Use one mark throughout.");
        }
    }

    /** Two currencies do not compare, and a bare 5 among percentages may be 5% or 500%. */
    private void checkSign(int row, Numeral numeral) {
        if (numeral.sign().isEmpty()) {
            if (bareRow < 0 && numeral.withPoint() != 0 && numeral.withComma() != 0) {
                bareRow = row;
            }
        } else if (signedRow < 0) {
            signedRow = row;
            sign = numeral.sign();
        } else if (!sign.equals(numeral.sign())) {
            throw mixed(row, signedRow);
        }
        if (bareRow >= 0 && sign.equals("%")) {
            throw mixed(row, Math.min(bareRow, signedRow));
        }
    }

    private IllegalArgumentException mixed(int row, int earlier) {
        return cells.fault(row, "but " + cells.cite(earlier) + " is in another unit. Use one unit throughout.");
    }
}
