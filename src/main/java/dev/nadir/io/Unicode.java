package dev.nadir.io;

import dev.nadir.annotation.Internal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.Objects;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/**
 * Turns the bytes of a user's file into text. They are UTF-8, unless a byte-order mark says otherwise. Nothing is
 * guessed, since statistical detectors take some short UTF-8 files for Latin-1 or Thai.
 */
@Internal
public final class Unicode {
    private Unicode() {}

    /**
     * The text, without its mark.
     *
     * @param malformed whether bytes that are no character become U+FFFD, or are reported
     * @throws CharacterCodingException if they are reported
     */
    public static String decode(byte[] bytes, CodingErrorAction malformed) throws IOException {
        try (BOMInputStream in = BOMInputStream.builder()
                .setByteArray(bytes)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get()) {
            return Charset.forName(Objects.requireNonNullElse(in.getBOMCharsetName(), "UTF-8"))
                    .newDecoder()
                    .onMalformedInput(malformed)
                    .decode(ByteBuffer.wrap(in.readAllBytes()))
                    .toString();
        }
    }
}
