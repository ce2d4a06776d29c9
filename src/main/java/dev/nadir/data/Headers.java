package dev.nadir.data;

import dev.nadir.annotation.Internal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the column that a name means. */
@Internal
public final class Headers {
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern JOINS = Pattern.compile("[ _-]");
    private static final Pattern UNIT = Pattern.compile(" ?[(\\[][^(\\[]*[)\\]]$");

    /** Ever looser spellings: as written; in any case; without a unit, and with any sign between words; without a unit after a slash. */
    private static final List<UnaryOperator<String>> SPELLINGS = List.of(
            Headers::plain,
            text -> plain(text).toLowerCase(Locale.ROOT),
            Headers::bare,
            text -> bare(Units.withoutSlashed(plain(text))));

    /** The number of spellings that {@link #matching(String, List, int)} knows. */
    public static final int LOOSENESS = SPELLINGS.size();

    private Headers() {}

    /** The text without invisible signs or blanks at its ends, and with each run of blanks one space. */
    static String tidy(String text) {
        if (isTidy(text)) {
            return text;
        }
        return BLANKS.matcher(INVISIBLE.matcher(text).replaceAll(""))
                .replaceAll(" ")
                .strip();
    }

    private static boolean isTidy(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~' || (c == ' ' && (i == 0 || i == text.length() - 1 || text.charAt(i - 1) == ' '))) {
                return false;
            }
        }
        return true;
    }

    // The micro sign and the Greek mu are one letter to a reader, as are the two ways of writing an accent.
    private static String plain(String text) {
        return Normalizer.normalize(tidy(text), Normalizer.Form.NFKC);
    }

    private static String bare(String text) {
        return JOINS.matcher(UNIT.matcher(plain(text).toLowerCase(Locale.ROOT)).replaceFirst(""))
                .replaceAll("");
    }

    /** The indices of the headers that match in one spelling, where 0 is the strictest. */
    public static List<Integer> matching(String name, List<String> headers, int looseness) {
        UnaryOperator<String> spelling = SPELLINGS.get(looseness);
        String wanted = spelling.apply(name);
        return IntStream.range(0, headers.size())
                .filter(i -> spelling.apply(headers.get(i)).equals(wanted))
                .boxed()
                .toList();
    }

    /** The indices of the headers that match in the loosest spelling. */
    static List<Integer> matching(String name, List<String> headers) {
        return matching(name, headers, LOOSENESS - 1);
    }

    /** The loosest spelling of a header, in which it is compared with a name that may be a slip. */
    public static String key(String header) {
        return SPELLINGS.get(LOOSENESS - 1).apply(header);
    }
}
