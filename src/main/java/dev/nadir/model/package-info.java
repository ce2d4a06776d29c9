/** A function, its derivatives, bounds and constraints, as plain types. */
@NullMarked
package dev.nadir.model;

import org.jspecify.annotations.NullMarked;
