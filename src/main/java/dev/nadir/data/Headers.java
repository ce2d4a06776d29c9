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
    private static final Pattern UNIT = Pattern.compile(" ?[(\\[][^(\\[]*[)\\]]$");

    /** Ever looser spellings: as written; in any case; without a unit, and with any sign between words. */
    private static final List<UnaryOperator<String>> SPELLINGS = List.of(
            Headers::plain,
            text -> plain(text).toLowerCase(Locale.ROOT),
            text -> UNIT.matcher(plain(text).toLowerCase(Locale.ROOT))
                    .replaceFirst("")
                    .replaceAll("[ _-]", ""));

    /** The number of spellings that {@link #matching(String, List, int)} knows. */
    public static final int LOOSENESS = SPELLINGS.size();

    private Headers() {}

    /** The text without invisible signs or blanks at its ends, and with each run of blanks one space. */
    static String tidy(String text) {
        return BLANKS.matcher(INVISIBLE.matcher(text).replaceAll(""))
                .replaceAll(" ")
                .strip();
    }

    // The micro sign and the Greek mu are one letter to a reader, as are the two ways of writing an accent.
    private static String plain(String text) {
        return Normalizer.normalize(tidy(text), Normalizer.Form.NFKC);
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
