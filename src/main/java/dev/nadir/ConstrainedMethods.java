package dev.nadir;

/** The DSL's methods for problems with constraints or bounds. {@link Nadir} inherits them. */
class ConstrainedMethods extends UnconstrainedMethods {
    ConstrainedMethods() {}
}
