package dev.nadir;

/** The DSL's checks for exercises. {@link Nadir} inherits them. */
class Checks {
    Checks() {}
}
