package dev.nadir.kernel.shell;

/**
 * One top-level declaration, statement, expression or magic, by its offsets in a cell.
 *
 * @param name the simple name that a type declaration or an import brings into scope, or else empty
 */
record Piece(Kind kind, int start, int end, String name) {
    enum Kind {
        IMPORT,
        TYPE,
        METHOD,
        VARIABLE,
        STATEMENT,
        EXPRESSION,
        MAGIC
    }

    boolean isAction() {
        return kind == Kind.STATEMENT || kind == Kind.EXPRESSION;
    }
}
