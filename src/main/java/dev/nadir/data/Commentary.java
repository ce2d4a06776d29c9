package dev.nadir.data;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells a sentence from a list of names, by its grammar, its punctuation and its capitals. A name that the model wants
 * is never evidence of a sentence.
 */
final class Commentary {
    /** Words that name nothing, and that a name of several words does not need. */
    private static final Set<String> CLAUSE_WORDS = words("""
            is are was were be been has have had will we it its this these that those here there not please
            which when while only every each follow follows hold holds show shows contain contains
            ist sind wurde wurden est sont""");

    /** Words that join others. They may stand within a name, as in "time of day". */
    private static final Set<String> JOINING_WORDS = words("""
            the an of and or with without by for against versus vs vs. during per as at in on to from over under into after before
            above below using via near der die das und mit von vom im am bei für gegen le la les de du des et avec en el del con""");

    /** Joining words that are names when they come as a pair. */
    private static final Set<String> PAIRS = Set.of(
            "from to",
            "to from",
            "in out",
            "on off",
            "above below",
            "below above",
            "before after",
            "after before",
            "over under",
            "under over",
            "am pm");

    private static final Set<String> ABBREVIATIONS = words(
            "no nr temp conc abs vol avg max min std dev err press freq est wt pos diff dist vel acc amp obs calc exp");

    private static final Pattern PLAIN = Pattern.compile("\\p{Ll}{3,}");
    private static final Pattern LONG = Pattern.compile("\\p{L}{3,}");
    private static final Pattern CAPITALISED = Pattern.compile("\\p{Lu}\\p{Ll}{2,}");
    private static final Pattern PARTICIPLE = Pattern.compile("\\p{L}{2,}[^e]ed");
    private static final Pattern ENDING = Pattern.compile("(\\p{L}{2,})[.!?:…]+");

    /** Columns are set apart by tabs or lined up by spaces; words are not. */
    private static final Pattern ALIGNED = Pattern.compile("\\t|[^\\s.:]  ");

    private final List<String> words;
    private final Predicate<String> wanted;

    private Commentary(List<String> words, Predicate<String> wanted) {
        this.words = words;
        this.wanted = wanted;
    }

    private static Set<String> words(String list) {
        return Set.of(list.split("\\s+"));
    }

    /** Whether names that were cut at blanks are the words of a sentence. */
    static boolean isSentence(String line, List<String> names, boolean remark, Predicate<String> wanted) {
        if (names.size() < 2
                || line.contains("\"")
                || ALIGNED.matcher(line.strip()).find()) {
            return false;
        }
        Commentary prose = new Commentary(names, wanted);
        return prose.hasClause()
                || prose.isJoined()
                || prose.isPunctuated()
                || prose.hasParticiple()
                || ((remark || names.size() > 2) && prose.isInSentenceCase());
    }

    /** Whether cells that were cut at a separator are the parts of a sentence. There a name may have several words. */
    static boolean areClauses(String line, List<String> cells, boolean remark, Predicate<String> wanted) {
        Commentary prose = new Commentary(Records.split(String.join(" ", cells), Records.BLANKS), wanted);
        boolean spaced = line.split("[,;] ", -1).length == cells.size();
        return (spaced || remark)
                && prose.words.size() > Math.max(2, cells.size())
                && cells.stream().filter(wanted).count() < Math.min(2, cells.size())
                && (prose.hasClause() || prose.endsWithStop() || prose.opensWithPhrase());
    }

    /** Short words with a capital are symbols, as In, As and At are. */
    private boolean isAmong(Set<String> list, int k) {
        String word = words.get(k);
        return list.contains(LONG.matcher(word).matches() ? word.toLowerCase(Locale.ROOT) : word) && !wanted.test(word);
    }

    private boolean hasClause() {
        return words.size() > 2 && IntStream.range(0, words.size()).anyMatch(k -> isAmong(CLAUSE_WORDS, k));
    }

    private boolean isJoined() {
        return words.get(0).equalsIgnoreCase("the")
                || IntStream.range(1, words.size() - 1)
                        .anyMatch(k -> isAmong(JOINING_WORDS, k) && !isPair(k - 1) && !isPair(k));
    }

    private boolean isPair(int k) {
        return PAIRS.contains((words.get(k) + " " + words.get(k + 1)).toLowerCase(Locale.ROOT));
    }

    private boolean isPunctuated() {
        return endsWithStop() || words.stream().anyMatch(word -> word.matches(".*[\\p{L})][,;:]|[-–—&]"));
    }

    private boolean endsWithStop() {
        Matcher last = ENDING.matcher(words.get(words.size() - 1));
        return last.matches()
                && !wanted.test(last.group())
                && !ABBREVIATIONS.contains(last.group(1).toLowerCase(Locale.ROOT))
                && words.stream().filter(word -> word.endsWith(".")).count() < 2;
    }

    /** As in "measured voltage drift". Names such as "observed" come in pairs, or last, or beside symbols. */
    private boolean hasParticiple() {
        List<String> participles =
                words.stream().filter(PARTICIPLE.asMatchPredicate()).toList();
        return participles.size() == 1
                && !wanted.test(participles.get(0))
                && words.indexOf(participles.get(0)) < words.size() - 1
                && words.stream().allMatch(LONG.asMatchPredicate())
                && (words.indexOf(participles.get(0)) == 0
                        || words.stream().filter(wanted).count() < 2);
    }

    /** As in "Measured on Monday". */
    private boolean opensWithPhrase() {
        return PARTICIPLE.matcher(words.get(0)).matches() && isAmong(JOINING_WORDS, 1);
    }

    /** Names have their capitals alike; a sentence has one at its start. */
    private boolean isInSentenceCase() {
        return CAPITALISED.matcher(words.get(0)).matches()
                && words.stream().skip(1).allMatch(PLAIN.asMatchPredicate())
                && words.stream().noneMatch(ABBREVIATIONS::contains)
                && words.stream().filter(wanted).count() < 2;
    }
}
