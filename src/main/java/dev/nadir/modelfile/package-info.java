/** Problems in the standard files: AMPL's .nl, MPS and QPS. */
@NullMarked
package dev.nadir.modelfile;

import org.jspecify.annotations.NullMarked;
