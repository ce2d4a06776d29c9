/**
 * Formulas: from text to syntax, and from syntax to LaTeX or, once the names are bound, to a graph.
 */
@NullMarked
package dev.nadir.formula;

import org.jspecify.annotations.NullMarked;
