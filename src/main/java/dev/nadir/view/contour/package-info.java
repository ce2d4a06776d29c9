/** A function and its feasible set, as the backdrop of a picture. */
@NullMarked
package dev.nadir.view.contour;

import org.jspecify.annotations.NullMarked;
