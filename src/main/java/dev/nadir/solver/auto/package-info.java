/** The default method, for every kind of problem. */
@NullMarked
package dev.nadir.solver.auto;

import org.jspecify.annotations.NullMarked;
