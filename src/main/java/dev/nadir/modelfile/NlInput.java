package dev.nadir.modelfile;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The items of an .nl file: words in lines of text, or after the header of a binary file, machine numbers. */
final class NlInput {
    private final ByteBuffer bytes;
    private boolean binary;
    private int line = 1;

    NlInput(byte[] content) {
        bytes = ByteBuffer.wrap(content);
    }

    void switchToBinary(ByteOrder order) {
        binary = true;
        bytes.order(order);
    }

    int size() {
        return bytes.limit();
    }

    MalformedModel fault(String cause) {
        return binary ? new MalformedModel("byte", bytes.position(), cause) : new MalformedModel("line", line, cause);
    }

    MalformedModel cutShort() {
        return fault("the file ends too soon. Write or copy it again.");
    }

    private ByteBuffer need(int count) {
        if (bytes.remaining() < count) {
            throw cutShort();
        }
        return bytes;
    }

    private int peek() {
        return need(1).get(bytes.position());
    }

    boolean ended() {
        while (!binary && bytes.hasRemaining() && Character.isWhitespace(peek())) {
            line += bytes.get() == '\n' ? 1 : 0;
        }
        return !bytes.hasRemaining();
    }

    char letter() {
        return (char) (need(1).get() & 0xff);
    }

    /** The digit that starts a bound. */
    int digit() {
        return binary ? letter() - '0' : integer();
    }

    /** Goes on to the next line, past a comment. */
    void endLine() {
        if (!binary) {
            if (more()) {
                throw fault(MalformedModel.quoted(word()) + " is one item too many.");
            }
            skipLine();
        }
    }

    void skipLine() {
        while (letter() != '\n') {
            /* The rest says nothing. */
        }
        line++;
    }

    /** Whether the line has another word. */
    boolean more() {
        while (peek() == ' ' || peek() == '\t' || peek() == '\r') {
            bytes.get();
        }
        return peek() != '\n' && peek() != '#';
    }

    String word() {
        int length = binary ? count("the length of a name", bytes.remaining() - Integer.BYTES) : 0;
        if (!binary && !more()) {
            throw fault("an item is missing.");
        }
        int from = bytes.position();
        while (!binary && peek() > ' ' && peek() != '#') {
            bytes.get();
            length++;
        }
        bytes.position(from + length);
        return new String(bytes.array(), from, length, StandardCharsets.ISO_8859_1);
    }

    int integer() {
        if (binary) {
            return need(Integer.BYTES).getInt();
        }
        String word = word();
        try {
            return Integer.parseInt(word);
        } catch (NumberFormatException notOne) {
            throw fault(MalformedModel.quoted(word) + " stands where a whole number of up to nine digits is needed.");
        }
    }

    int shortInteger() {
        return binary ? need(Short.BYTES).getShort() : integer();
    }

    /** A whole number from 0 to {@code most}. */
    int count(String what, int most) {
        int value = integer();
        if (value < 0 || value > most) {
            throw fault(what + " is " + value + ", and can be at most " + most + " in this file.");
        }
        return value;
    }

    /** A number, which may be infinite only if it is a {@code bound}. */
    double real(boolean bound) {
        String word = binary ? "" : word();
        double value = binary ? need(Double.BYTES).getDouble() : MalformedModel.number(word);
        if (Double.isNaN(value) || (!bound && Double.isInfinite(value))) {
            throw fault((binary ? "a value" : MalformedModel.quoted(word)) + " is no finite number.");
        }
        return bound ? MalformedModel.bound(value) : value;
    }
}
