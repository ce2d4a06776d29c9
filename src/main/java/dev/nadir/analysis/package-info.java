/** What kind of point a run has reached, and how fast it got there. */
@NullMarked
package dev.nadir.analysis;

import org.jspecify.annotations.NullMarked;
