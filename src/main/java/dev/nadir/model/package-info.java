/**
 * A function, its derivatives, bounds and constraints, as plain types. Internal, but for {@link Derivatives}, {@link
 * Differences} and the lambda interfaces that the DSL takes.
 */
@NullMarked
package dev.nadir.model;

import org.jspecify.annotations.NullMarked;
