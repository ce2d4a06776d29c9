package dev.nadir.solver;

/** Unwinds a method's step when a limit is reached or the user interrupts. The driver catches it. */
final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Status status;

    Halt(Status status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }
}
