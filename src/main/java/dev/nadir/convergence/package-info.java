/** Decides whether a run may stop. */
@NullMarked
package dev.nadir.convergence;

import org.jspecify.annotations.NullMarked;
