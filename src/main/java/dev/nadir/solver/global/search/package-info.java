/** What the global methods share: samples, local searches and the best point so far. */
@NullMarked
package dev.nadir.solver.global.search;

import org.jspecify.annotations.NullMarked;
