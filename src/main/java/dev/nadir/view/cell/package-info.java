/** Delivers reports and progress to the running cell, and tables and charts to files. */
@NullMarked
package dev.nadir.view.cell;

import org.jspecify.annotations.NullMarked;
