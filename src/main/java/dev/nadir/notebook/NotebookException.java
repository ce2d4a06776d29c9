package dev.nadir.notebook;

import dev.nadir.annotation.Internal;

/** A notebook that cannot be used as asked. The message is one line, for the user, and leaves out the file's name. */
@Internal
public final class NotebookException extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotebookException(String reason) {
        super(reason);
    }

    NotebookException(String reason, Throwable cause) {
        super(reason, cause);
    }
}
