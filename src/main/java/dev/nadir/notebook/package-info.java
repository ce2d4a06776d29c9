/** Reads, executes, compares and exports {@code .ipynb} files, without Python or Jupyter. */
@NullMarked
package dev.nadir.notebook;

import org.jspecify.annotations.NullMarked;
