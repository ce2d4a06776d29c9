/**
 * Exact derivatives of plain Java lambdas.
 *
 * <p>A {@link BytecodeInterpreter} interprets the lambda's bytecode at one point, and changes nothing outside itself. What depends
 * on x goes to a {@link Recorder} as nodes of a graph, and each decision taken on x as a guard. The {@link Tracker}
 * traces again where a guard fails, checks the graph against the lambda itself, and gives up for finite differences
 * rather than be wrong.
 */
@NullMarked
package dev.nadir.lambda;

import org.jspecify.annotations.NullMarked;
