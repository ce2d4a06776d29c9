/**
 * Results as tables, charts, HTML and text. Internal: users meet it through the Tablesaw tables and XChart charts that
 * the DSL returns.
 */
@NullMarked
package dev.nadir.view;

import org.jspecify.annotations.NullMarked;
