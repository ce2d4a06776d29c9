package dev.nadir.formula;

import dev.nadir.annotation.Internal;
import java.util.Optional;

/** What an expression stands for: a number, a vector as a column or a row, or a matrix. */
@Internal
public record Shape(Kind kind, int rows, int columns) {
    enum Kind {
        NUMBER,
        COLUMN,
        ROW,
        MATRIX
    }

    public static final Shape NUMBER = new Shape(Kind.NUMBER, 1, 1);

    public static Shape vector(int length) {
        return new Shape(Kind.COLUMN, length, 1);
    }

    public static Shape matrix(int rows, int columns) {
        return new Shape(Kind.MATRIX, rows, columns);
    }

    boolean number() {
        return kind == Kind.NUMBER;
    }

    /** The number of indices that an entry takes. */
    int rank() {
        return number() ? 0 : kind == Kind.MATRIX ? 2 : 1;
    }

    public int size() {
        return rows * columns;
    }

    Shape transposed() {
        return new Shape(kind == Kind.COLUMN ? Kind.ROW : kind == Kind.ROW ? Kind.COLUMN : kind, columns, rows);
    }

    /** Whether a product with this on the left sums over its columns. */
    boolean contracts() {
        return kind == Kind.ROW || kind == Kind.MATRIX;
    }

    /** The shape of a product: the matrix product, or of two columns of one length that of their entries. */
    Optional<Shape> times(Shape right) {
        if (number() || right.number() || (kind == Kind.COLUMN && equals(right))) {
            return Optional.of(number() ? right : this);
        }
        if (kind == Kind.COLUMN) {
            return Optional.of(matrix(rows, right.columns)).filter(outer -> right.kind == Kind.ROW);
        }
        if (right.kind == Kind.ROW || columns != right.rows) {
            return Optional.empty();
        }
        Shape product = right.kind == Kind.COLUMN
                ? kind == Kind.ROW ? NUMBER : vector(rows)
                : kind == Kind.ROW ? vector(right.columns).transposed() : matrix(rows, right.columns);
        return Optional.of(product);
    }

    @Override
    public String toString() {
        return switch (kind) {
            case NUMBER -> "a number";
            case COLUMN -> "a vector of " + rows;
            case ROW -> "a row of " + columns;
            case MATRIX -> "a " + rows + " × " + columns + " matrix";
        };
    }
}
