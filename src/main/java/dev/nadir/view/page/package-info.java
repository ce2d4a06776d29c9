/** Text, HTML and tables. */
@NullMarked
package dev.nadir.view.page;

import org.jspecify.annotations.NullMarked;
