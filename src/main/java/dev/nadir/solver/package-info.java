/** The driver loop, and what it shares with the methods. */
@NullMarked
package dev.nadir.solver;

import org.jspecify.annotations.NullMarked;
