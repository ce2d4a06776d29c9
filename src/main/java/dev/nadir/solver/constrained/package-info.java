/**
 * Methods for problems with constraints or bounds. Internal, but for the methods that the DSL's factories return and
 * their options.
 */
@NullMarked
package dev.nadir.solver.constrained;

import org.jspecify.annotations.NullMarked;
