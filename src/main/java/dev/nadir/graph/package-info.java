/**
 * The expression graph that formulas and lambdas become.
 *
 * <p>Derivatives are graphs too: {@link Reverse} and {@link Forward} add nodes by the rules in {@link Partials}. The
 * {@link Scheduler} lays any graph out as a {@link Program}, which is interpreted at first and compiled once it is hot.
 */
@NullMarked
package dev.nadir.graph;

import org.jspecify.annotations.NullMarked;
