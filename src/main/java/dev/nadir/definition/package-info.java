/** From a problem as the user stated it to a model. */
@NullMarked
package dev.nadir.definition;

import org.jspecify.annotations.NullMarked;
