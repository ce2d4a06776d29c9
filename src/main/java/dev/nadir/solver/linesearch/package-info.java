/** Line searches. */
@NullMarked
package dev.nadir.solver.linesearch;

import org.jspecify.annotations.NullMarked;
