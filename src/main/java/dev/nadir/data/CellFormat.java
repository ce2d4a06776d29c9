package dev.nadir.data;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a workbook's number format makes of a cell's number. All but the first count days. */
enum CellFormat {
    NUMBER,
    DATE,
    CLOCK,
    DURATION,

    /** A built-in format that is a date in one East Asian language and a time in another. */
    DATE_OR_CLOCK;

    private static final long DAY = 86_400_000;

    /** The last day of the year 9999. */
    private static final int LAST_DAY = 2_958_465;

    /** Text, colours, conditions, languages, and the decimals of a second. */
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general|(?<=s]?)[.,]0+");

    /** The ids are those of ECMA-376, part 1, 18.8.30. From 71 on they are Thai. */
    static CellFormat of(int id, @Nullable String code) {
        return code != null
                ? of(code)
                : switch (id) {
                    case 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 77, 81 -> DATE;
                    case 32, 33, 75, 76, 78, 80 -> CLOCK;
                    case 34, 35, 52, 53, 55, 56 -> DATE_OR_CLOCK;
                    case 79 -> DURATION;
                    default -> NUMBER;
                };
    }

    private static CellFormat of(String code) {
        // The sections after the first are for negative numbers, zero and text.
        String fields =
                LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("").split(";", 2)[0];
        if (fields.contains("[")) {
            return DURATION;
        }
        if (fields.contains("0") || fields.contains("#")) {
            return NUMBER;
        }
        boolean clock = fields.contains("h") || fields.contains("s");
        boolean date = fields.contains("y") || fields.contains("d") || (!clock && fields.contains("m"));
        return date ? DATE : clock ? CLOCK : NUMBER;
    }

    /** The cell as a text file would hold it. A date at midnight has no time. */
    String text(BigDecimal number, boolean from1904) {
        double days = number.doubleValue();
        if (this == NUMBER || Math.abs(days) > LAST_DAY || (days < 0 && this == DATE)) {
            // A fourth decimal keeps 1.234 from being read as a thousand.
            return (number.scale() == 3 ? number.setScale(4) : number).toString();
        }
        long millis = Math.round(days * DAY);
        if (this == DURATION || days < 0) {
            return Duration.ofMillis(millis).toString();
        }
        if (this == CLOCK || (this == DATE_OR_CLOCK && days < 1)) {
            return clock(millis);
        }
        long day = millis / DAY;
        // Excel counts a 29 February 1900.
        LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, day < 60 ? 31 : 30);
        return epoch.plusDays(day) + (millis % DAY == 0 ? "" : " " + clock(millis % DAY));
    }

    private static String clock(long millis) {
        return String.format(
                        Locale.ROOT, "%02d:%02d:%02d", millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60)
                + (millis % 1000 == 0 ? "" : String.format(Locale.ROOT, ".%03d", millis % 1000));
    }
}
