package dev.nadir.data;

import java.time.Duration;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The text of a cell as a date, a clock time, both, or a duration. 05/03/2024 has two readings, 25/03/2024 only one.
 *
 * @param dayFirst the days since 1970 if the day stands before the month; NaN if it is no date that way
 * @param monthFirst the same if the month stands first
 * @param seconds since that day's midnight, in UTC if the cell has a time zone
 * @param elapsed whether it is a duration in ISO form, such as PT1H30M
 */
record Moment(
        double dayFirst,
        double monthFirst,
        double seconds,
        boolean dated,
        boolean timed,
        boolean zoned,
        boolean elapsed) {
    private static final int LONGEST = 48;

    /** Years of two digits are those from 1969 to 2068, as in POSIX. */
    private static final int PIVOT = 69;

    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:^|(?<=\\d)(?:T|,? ))(\\d{1,8}):([0-5]\\d)(?::([0-5]\\d))?([.,]\\d+)? ?(?:([AP])\\.?M\\.?)? ?(Z|UTC|GMT|([+-])(\\d\\d):?(\\d\\d)?)?$");
    private static final Pattern DURATION = Pattern.compile("-?P(?:\\d+D)?T[-\\d.HMS]+");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)");
    private static final Pattern YEAR_AND_MONTH = Pattern.compile("(\\d{4})-(\\d\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d)");
    private static final Pattern DAY_AND_NAME =
            Pattern.compile("(?<day>\\d\\d?)\\.?[- /]?(?<month>[A-Za-z]{3,9})\\.?[- /]?(?<year>\\d{4}|\\d\\d)");
    private static final Pattern NAME_AND_DAY =
            Pattern.compile("(?<month>[A-Za-z]{3,9})\\.?[- ](?:(?<day>\\d\\d?),?[- ])?(?<year>\\d{4})");

    /** Null if the cell is no date or time. */
    static @Nullable Moment of(String cell) {
        if (cell.length() > LONGEST) {
            return null;
        }
        String text = Headers.tidy(cell);
        if (DURATION.matcher(text).matches()) {
            return duration(text);
        }
        Matcher clock = CLOCK.matcher(text);
        boolean timed = text.indexOf(':') > 0 && clock.find();
        String date = timed ? text.substring(0, clock.start()) : text;
        boolean dated = !timed || !date.isEmpty();
        double[] days = dated ? days(date) : new double[2];
        double seconds = timed ? seconds(clock, dated) : 0;
        if (Double.isNaN(seconds) || (Double.isNaN(days[0]) && Double.isNaN(days[1]))) {
            return null;
        }
        return new Moment(days[0], days[1], seconds, dated, timed, timed && clock.group(6) != null, false);
    }

    private static @Nullable Moment duration(String text) {
        try {
            Duration duration = Duration.parse(text);
            return new Moment(0, 0, duration.getSeconds() + duration.getNano() / 1e9, false, true, false, true);
        } catch (DateTimeParseException notOne) {
            return null;
        }
    }

    private static double seconds(Matcher clock, boolean dated) {
        int hours = number(clock.group(1));
        int minutes = number(clock.group(2));
        double fraction =
                clock.group(4) == null ? 0 : Double.parseDouble(clock.group(4).replace(',', '.'));
        if (clock.group(3) == null && clock.group(4) != null) {
            // A stopwatch's 12:34.5 has no hours.
            return dated ? Double.NaN : 60.0 * hours + minutes + fraction;
        }
        String half = clock.group(5);
        if (hours > (half != null ? 12 : dated || clock.group(3) == null ? 24 : Integer.MAX_VALUE)) {
            return Double.NaN;
        }
        if (half != null) {
            hours = hours % 12 + (half.equalsIgnoreCase("P") ? 12 : 0);
        }
        int offset = ("-".equals(clock.group(7)) ? -60 : 60) * (60 * number(clock.group(8)) + number(clock.group(9)));
        return 3600.0 * hours + 60 * minutes + number(clock.group(3)) - offset + fraction;
    }

    private static double[] days(String date) {
        Matcher parts = YEAR_FIRST.matcher(date);
        if (parts.matches()) {
            return both(day(parts.group(1), number(parts.group(3)), number(parts.group(4))));
        }
        if (parts.usePattern(YEAR_AND_MONTH).matches()) {
            return both(day(parts.group(1), number(parts.group(2)), 1));
        }
        if (parts.usePattern(YEAR_LAST).matches()) {
            double dayFirst = day(parts.group(4), number(parts.group(3)), number(parts.group(1)));
            // Wherever dates have points, the day stands first.
            return parts.group(2).equals(".")
                    ? both(dayFirst)
                    : new double[] {dayFirst, day(parts.group(4), number(parts.group(1)), number(parts.group(3)))};
        }
        if (parts.usePattern(DAY_AND_NAME).matches()
                || parts.usePattern(NAME_AND_DAY).matches()) {
            String name = parts.group("month").toUpperCase(Locale.ROOT);
            for (Month month : Month.values()) {
                if (month.name().startsWith(name)) {
                    return both(day(
                            parts.group("year"),
                            month.getValue(),
                            parts.group("day") == null ? 1 : number(parts.group("day"))));
                }
            }
        }
        return both(Double.NaN);
    }

    private static double[] both(double day) {
        return new double[] {day, day};
    }

    private static double day(String digits, int month, int day) {
        int year = number(digits);
        if (digits.length() == 2) {
            year += year < PIVOT ? 2000 : 1900;
        }
        if (month < 1 || month > 12 || !YearMonth.of(year, month).isValidDay(day)) {
            return Double.NaN;
        }
        return (double) YearMonth.of(year, month).atDay(day).toEpochDay();
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
