/** The report, tables and charts of one run. */
@NullMarked
package dev.nadir.view.run;

import org.jspecify.annotations.NullMarked;
