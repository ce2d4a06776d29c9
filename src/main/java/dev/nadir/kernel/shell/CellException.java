package dev.nadir.kernel.shell;

import java.util.List;

/** Ends a cell with a failure that is ready to show. */
final class CellException extends Exception {
    private static final long serialVersionUID = 1;

    final transient Failure failure;

    CellException(Failure failure) {
        super(failure.message(), null, false, false);
        this.failure = failure;
    }

    CellException(String name, String message) {
        this(Failure.of(name, message, List.of()));
    }
}
