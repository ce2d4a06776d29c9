package dev.nadir;

/** The DSL's methods for global search and least squares. {@link Nadir} inherits them. */
class GlobalMethods extends ConstrainedMethods {
    GlobalMethods() {}
}
