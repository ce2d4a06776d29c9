/** From data and a model to an objective, and the statistics of the fit. */
@NullMarked
package dev.nadir.fitting;

import org.jspecify.annotations.NullMarked;
