package dev.nadir.formula;

/** The brackets that are open in a formula as it is read, and the limit that keeps its depth within the stack. */
final class Nesting {
    private static final int MOST = 500;

    private final Cursor cursor;
    private int depth;

    Nesting(Cursor cursor) {
        this.cursor = cursor;
    }

    int depth() {
        return depth;
    }

    /** Takes a token that opens a level. */
    Token open() {
        check(++depth, cursor.peek());
        return cursor.take();
    }

    /** Takes the partner of a bracket. */
    void close(Token opening) {
        cursor.close(opening);
        leave();
    }

    /** Ends a level that has no closing bracket. */
    void leave() {
        depth--;
    }

    /** Refuses too many levels of any kind. */
    void check(int levels, Token token) {
        if (levels > MOST) {
            throw cursor.error(
                    token,
                    "The formula is nested more than " + MOST + " levels deep, which is the limit on nesting."
                            + " A flat sum needs no brackets.");
        }
    }
}
