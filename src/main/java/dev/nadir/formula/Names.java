package dev.nadir.formula;

import dev.nadir.annotation.Internal;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Names as people read them: their natural order, near misses, and short forms for messages. */
@Internal
public final class Names {
    private static final int SHOWN_CHARACTERS = 60;
    private static final int SHOWN_NAMES = 12;

    private Names() {}

    /** Alphabetical order, with runs of digits compared as numbers: x2 before x10. Case only breaks ties. */
    static int compare(String a, String b) {
        int i = 0;
        int j = 0;
        while (i < a.length() && j < b.length()) {
            int p = endOfDigits(a, i);
            int q = endOfDigits(b, j);
            boolean numbers = p > i && q > j;
            int order = numbers
                    ? compareDigits(a, i, p, b, j, q)
                    : Character.compare(Character.toLowerCase(a.charAt(i)), Character.toLowerCase(b.charAt(j)));
            if (order != 0) {
                return order;
            }
            i = numbers ? p : i + 1;
            j = numbers ? q : j + 1;
        }
        int rest = Integer.compare(a.length() - i, b.length() - j);
        return rest != 0 ? rest : a.compareTo(b);
    }

    private static int compareDigits(String a, int i, int p, String b, int j, int q) {
        for (int place = Math.max(p - i, q - j); place > 0; place--) {
            int order = (p - place < i ? '0' : a.charAt(p - place)) - (q - place < j ? '0' : b.charAt(q - place));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    private static int endOfDigits(String name, int from) {
        int end = from;
        while (end < name.length() && name.charAt(end) >= '0' && name.charAt(end) <= '9') {
            end++;
        }
        return end;
    }

    /** The known name that {@code name} is most likely a slip for. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        String best = null;
        int least = name.length() > SHOWN_CHARACTERS ? 0 : name.length() > 5 ? 3 : name.length() > 1 ? 2 : 1;
        for (String other : known) {
            if (Math.abs(other.length() - name.length()) < least) {
                int edits = edits(name.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
                if (edits < least) {
                    best = other;
                    least = edits;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** The fewest insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
    private static int edits(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }

    /** Text on one line, cut in the middle if it is long. */
    static String brief(String text) {
        String line = text.replaceAll("\\s+", " ");
        if (line.codePointCount(0, line.length()) <= SHOWN_CHARACTERS) {
            return line;
        }
        return line.substring(0, line.offsetByCodePoints(0, SHOWN_CHARACTERS / 2)) + " … "
                + line.substring(line.offsetByCodePoints(line.length(), -SHOWN_CHARACTERS / 3));
    }

    /** The first few names, with commas between them. */
    static String list(Collection<String> names) {
        return names.stream().limit(SHOWN_NAMES).map(Names::brief).collect(Collectors.joining(", "))
                + (names.size() > SHOWN_NAMES ? ", …" : "");
    }
}
