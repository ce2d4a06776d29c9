package dev.nadir.kernel.shell;

import java.nio.ByteBuffer;
import java.util.List;
import org.objectweb.asm.ClassReader;

/** The version of Java for which cells are compiled: the JDK's own, unless ASM cannot read its class files yet. */
final class ClassVersion {
    /** Java n writes class files whose major version is this plus n. */
    private static final int MAJOR_OF_ZERO = 44;

    private static final int MAJOR_OFFSET = 6;

    private ClassVersion() {}

    /** The compiler's options on this version of the JDK. Unlike {@code --release}, they leave it its whole library. */
    static List<String> options(int jdk) {
        int readable = jdk;
        while (!isReadable(readable)) {
            readable--;
        }
        String version = Integer.toString(readable);
        return readable == jdk ? List.of() : List.of("-source", version, "-target", version, "-Xlint:-options");
    }

    static boolean isReadable(int version) {
        byte[] empty = Slots.newClass("Empty").toByteArray();
        ByteBuffer.wrap(empty).putShort(MAJOR_OFFSET, (short) (MAJOR_OF_ZERO + version));
        try {
            return new ClassReader(empty).getItemCount() > 0;
        } catch (IllegalArgumentException tooNew) {
            return false;
        }
    }
}
