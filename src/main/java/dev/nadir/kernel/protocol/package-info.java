/** The Jupyter messaging protocol, as subclasses of jupyter-jvm-basekernel that mend its faults. Internal. */
@NullMarked
package dev.nadir.kernel.protocol;

import org.jspecify.annotations.NullMarked;
