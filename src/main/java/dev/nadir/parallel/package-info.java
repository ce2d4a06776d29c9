/** Independent tasks on all cores. */
@NullMarked
package dev.nadir.parallel;

import org.jspecify.annotations.NullMarked;
