package dev.nadir.kernel.shell;

import dev.nadir.annotation.Internal;
import java.util.ArrayList;
import java.util.List;

/** A cell's error as plain text. The traceback stands alone: it starts with the name and the message. */
@Internal
public record Failure(String name, String message, List<String> traceback) {
    static Failure of(String name, String message, List<String> details) {
        List<String> lines = new ArrayList<>(
                (message.isEmpty() ? name : name + ": " + message).lines().toList());
        lines.addAll(details);
        return new Failure(name, message, List.copyOf(lines));
    }
}
