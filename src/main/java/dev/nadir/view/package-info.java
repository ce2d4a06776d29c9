/** What a cell can show. The packages below make it from results. */
@NullMarked
package dev.nadir.view;

import org.jspecify.annotations.NullMarked;
