/** Interval arithmetic, rounded outwards. */
@NullMarked
package dev.nadir.interval;

import org.jspecify.annotations.NullMarked;
