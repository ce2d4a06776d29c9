/** Line searches. Internal, but for {@link LineSearch} and {@link Line}, which the DSL exposes. */
@NullMarked
package dev.nadir.solver.linesearch;

import org.jspecify.annotations.NullMarked;
