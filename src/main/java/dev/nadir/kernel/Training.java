package dev.nadir.kernel;

import dev.nadir.kernel.shell.Evaluator;

/** A short session that loads the classes of a real one, for the class archive that speeds up the kernel's start. */
public final class Training {
    private Training() {}

    public static void main(String[] arguments) {
        try (Evaluator evaluator = new Evaluator()) {
            evaluator.evaluateSilently("1 + 1");
        }
    }
}
