/** The reports, tables and charts of many runs. */
@NullMarked
package dev.nadir.view.comparison;

import org.jspecify.annotations.NullMarked;
