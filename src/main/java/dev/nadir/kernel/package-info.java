/** The Jupyter kernel, which joins the protocol to the cell evaluator. */
@NullMarked
package dev.nadir.kernel;

import org.jspecify.annotations.NullMarked;
