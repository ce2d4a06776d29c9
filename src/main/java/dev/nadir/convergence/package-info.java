/** The judge: one examination of a point, from which the status, the message and the verdict all come. */
@NullMarked
package dev.nadir.convergence;

import org.jspecify.annotations.NullMarked;
