package dev.nadir.formula;

import dev.nadir.graph.Op;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The functions that a formula may call. */
enum Builtin {
    SQRT(Op.SQRT),
    EXP(Op.EXP),
    LOG(Op.LOG),
    LN(Op.LOG),
    LOG10(Op.LOG10),
    SIN(Op.SIN),
    COS(Op.COS),
    TAN(Op.TAN),
    ASIN(Op.ASIN),
    ACOS(Op.ACOS),
    ATAN(Op.ATAN),
    ATAN2(Op.ATAN2),
    SINH(Op.SINH),
    COSH(Op.COSH),
    TANH(Op.TANH),
    ABS(Op.ABS),
    MIN(Op.MIN),
    MAX(Op.MAX),
    POW(Op.POW),
    LGAMMA(Op.LGAMMA),
    GAMMA(Op.GAMMA),
    ERF(Op.ERF),
    ERFC(Op.ERFC),
    LOG1P(Op.LOG1P),
    EXPM1(Op.EXPM1),
    SIGN(Op.SIGNUM);

    private static final Map<String, Builtin> BY_NAME =
            Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(Builtin::spelling, f -> f));

    /** What to write for functions that other systems have. */
    private static final Map<String, String> ELSEWHERE = Map.ofEntries(
            Map.entry("arcsin", "asin"),
            Map.entry("arccos", "acos"),
            Map.entry("arctan", "atan"),
            Map.entry("arctan2", "atan2"),
            Map.entry("power", "pow"),
            Map.entry("product", "prod"),
            Map.entry("log2", "log(x)/log(2)"),
            Map.entry("gammaln", "lgamma"),
            Map.entry("loggamma", "lgamma"),
            Map.entry("norm2", "norm"),
            Map.entry("factorial", "gamma(n + 1)"),
            Map.entry("transpose", "A'"),
            Map.entry("cbrt", "x^(1/3)"),
            Map.entry("sqr", "x^2 or sqrt(x)"),
            Map.entry("hypot", "sqrt(x^2 + y^2)"),
            Map.entry("cot", "1/tan(x)"),
            Map.entry("sec", "1/cos(x)"),
            Map.entry("csc", "1/sin(x)"),
            Map.entry("asinh", "log(x + sqrt(x^2 + 1))"),
            Map.entry("acosh", "log(x + sqrt(x^2 - 1))"),
            Map.entry("atanh", "log((1 + x)/(1 - x))/2"),
            Map.entry("signum", "sign"),
            Map.entry("sgn", "sign"));

    private static final Set<String> ALSO_QUANTITIES = Set.of("gamma", "power", "product", "sec");

    /** A shorter name before a bracket is more likely a factor than a function. */
    private static final int SHORTEST_WORD = 3;

    final Op op;

    Builtin(Op op) {
        this.op = op;
    }

    static Optional<Builtin> named(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    /** The function whose name no variable may have. Those after pow are functions only before a round bracket. */
    static Optional<Builtin> reserved(String name) {
        return named(name).filter(function -> function.compareTo(POW) <= 0);
    }

    /** Whether a word before an operand is more likely a function, of formulas or of other systems, than a factor. */
    static boolean looksLikeFunction(String word) {
        String plain = word.toLowerCase(Locale.ROOT);
        return !ALSO_QUANTITIES.contains(plain)
                && (BY_NAME.containsKey(plain)
                        || ELSEWHERE.containsKey(plain)
                        || Syntax.Measure.named(word).isPresent()
                        || Set.of("floor", "ceil", "round").contains(plain));
    }

    /** Whether it is made of pieces, so that it can be constant in one region only. */
    boolean piecewise() {
        return switch (this) {
            case ABS, MIN, MAX, SIGN -> true;
            case SQRT,
                    EXP,
                    LOG,
                    LN,
                    LOG10,
                    SIN,
                    COS,
                    TAN,
                    ASIN,
                    ACOS,
                    ATAN,
                    ATAN2,
                    SINH,
                    COSH,
                    TANH,
                    POW,
                    LGAMMA,
                    GAMMA,
                    ERF,
                    ERFC,
                    LOG1P,
                    EXPM1 -> false;
        };
    }

    String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What is wrong with a call that has so many arguments. */
    Optional<String> objection(int arguments) {
        if (this == MIN || this == MAX) {
            return arguments >= 2 ? Optional.empty() : Optional.of(spelling() + " takes two arguments or more.");
        }
        if (arguments == (op.binary() ? 2 : 1)) {
            return Optional.empty();
        }
        return Optional.of(spelling() + " takes " + (op.binary() ? "two arguments" : "one argument") + ", not "
                + arguments + "." + (op == Op.LOG ? " For the base b, write log(x)/log(b)." : ""));
    }

    /** The message for a name that is called like a function, and is none. */
    static String unknown(String name) {
        String shown = Names.brief(name);
        List<String> known = Arrays.stream(values()).map(Builtin::spelling).collect(Collectors.toList());
        known.addAll(List.of("sum", "prod", "dot", "norm", "norm1", "normInf", "if"));
        Optional<String> meant = Optional.ofNullable(ELSEWHERE.get(name.toLowerCase(Locale.ROOT)))
                .or(() -> named(name.substring(1)).map(function -> name.charAt(0) + "*" + function.spelling()))
                .or(() -> name.length() > 1 && !name.equals("pi") ? Names.nearest(name, known) : Optional.empty());
        return "There is no function " + shown + ". "
                + meant.map(fix -> "Did you mean " + fix + "?")
                        .orElse(
                                name.length() < SHORTEST_WORD
                                        ? "To multiply, write " + shown + "*(…)."
                                        : "The functions are " + String.join(", ", known) + ".");
    }
}
