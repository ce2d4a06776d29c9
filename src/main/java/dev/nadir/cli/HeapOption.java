package dev.nadir.cli;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The option that limits a kernel's memory. */
final class HeapOption {
    /** Below this, JShell's compiler and a chart leave no room for the user's work. */
    private static final int LEAST_MEGABYTES = 128;

    private static final Pattern SIZE = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) ?([mg])i?b?");

    @Option(
            names = "--heap",
            paramLabel = "SIZE",
            converter = Megabytes.class,
            description = "The most memory for one notebook, such as 512m or 2g. Default: a quarter of the machine's.")
    private long megabytes;

    List<String> flags() {
        return megabytes == 0
                ? List.of()
                : List.of("-Xmx" + (megabytes % 1024 == 0 ? megabytes / 1024 + "g" : megabytes + "m"));
    }

    static final class Megabytes implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
            if (!size.matches()) {
                throw new TypeConversionException("'" + text + "' is not a size such as 512m or 2g");
            }
            long megabytes = Math.round(
                    Double.parseDouble(size.group(1)) * (size.group(2).equals("g") ? 1024 : 1));
            if (megabytes < LEAST_MEGABYTES) {
                throw new TypeConversionException(
                        text + " is too small; a kernel needs " + LEAST_MEGABYTES + "m or more");
            }
            return megabytes;
        }
    }
}
