/** The Jupyter messaging protocol, as subclasses of jupyter-jvm-basekernel that mend its faults. */
@NullMarked
package dev.nadir.kernel.protocol;

import org.jspecify.annotations.NullMarked;
