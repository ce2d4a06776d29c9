package dev.nadir.formula;

import java.util.Arrays;

/** What joins the two sides of a relation or a condition. */
enum Connective {
    EQUAL("=", "="),
    UNEQUAL("!=", "\\ne"),
    LESS("<", "\\lt"),
    GREATER(">", "\\gt"),
    AT_MOST("<=", "\\le"),
    AT_LEAST(">=", "\\ge"),
    AND("and", "\\text{ and }"),
    OR("or", "\\text{ or }");

    private final String spelling;
    private final String latex;

    Connective(String spelling, String latex) {
        this.spelling = spelling;
        this.latex = latex;
    }

    static Connective of(String spelling) {
        return Arrays.stream(values())
                .filter(sign -> sign.spelling.equals(spelling))
                .findFirst()
                .orElseThrow();
    }

    /** The sign for math mode, with a space on each side. */
    String latex() {
        return " " + latex + " ";
    }

    boolean strict() {
        return this == LESS || this == GREATER;
    }

    /** 1 if the right side is the greater, −1 if the left is, and 0 if the sign gives no order. */
    int direction() {
        return switch (this) {
            case LESS, AT_MOST -> 1;
            case GREATER, AT_LEAST -> -1;
            case EQUAL, UNEQUAL, AND, OR -> 0;
        };
    }
}
