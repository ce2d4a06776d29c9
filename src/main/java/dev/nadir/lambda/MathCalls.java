package dev.nadir.lambda;

import dev.nadir.graph.Op;
import dev.nadir.lambda.Value.Active;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The methods of Math, StrictMath and Double on doubles. Each returns null for a call that it does not model. */
final class MathCalls {
    /** The functions whose results Java fixes to the last bit. */
    private static final Set<Op> EXACT = EnumSet.of(Op.SQRT, Op.ABS, Op.MIN, Op.MAX, Op.SIGNUM, Op.FLOOR, Op.RINT);

    private static final Map<String, Op> BY_NAME = Stream.concat(
                    EXACT.stream(), EnumSet.range(Op.POW, Op.HYPOT).stream())
            .distinct()
            .collect(Collectors.toUnmodifiableMap(op -> op.name().toLowerCase(Locale.ROOT), op -> op));

    private final BytecodeInterpreter machine;

    MathCalls(BytecodeInterpreter machine) {
        this.machine = machine;
    }

    static boolean owns(Site site) {
        return site.owner.equals(Math.class) || site.owner.equals(StrictMath.class);
    }

    @Nullable
    Object function(Site site, Object[] arguments) {
        if (arguments.length == 0 || site.arguments[0].getSort() != Type.DOUBLE) {
            return null;
        }
        Recorder r = machine.recorder;
        Object a = arguments[0];
        Object b = arguments[Math.min(1, arguments.length - 1)];
        Op op = BY_NAME.get(site.name);
        if (op != null) {
            if (site.owner.equals(Math.class) && !EXACT.contains(op)) {
                r.markUnportable();
            }
            return r.apply(op, a, b);
        }
        if (Arrays.stream(arguments).noneMatch(Active.class::isInstance)) {
            return null;
        }
        return switch (site.name) {
            case "ceil" -> r.apply(Op.NEGATE, r.apply(Op.FLOOR, r.apply(Op.NEGATE, a)));
            case "toRadians" -> r.apply(Op.MULTIPLY, a, Math.toRadians(1));
            case "toDegrees" -> r.apply(Op.MULTIPLY, a, Math.toDegrees(1));
            case "scalb" -> r.apply(Op.MULTIPLY, a, Math.scalb(1.0, (int) b));
            case "fma" -> r.apply(Op.ADD, r.apply(Op.MULTIPLY, a, b), arguments[2]);
            case "clamp" -> r.apply(Op.MIN, arguments[2], r.apply(Op.MAX, a, b));
            case "IEEEremainder" ->
                r.apply(Op.SUBTRACT, a, r.apply(Op.MULTIPLY, b, r.apply(Op.RINT, r.apply(Op.DIVIDE, a, b))));
            case "copySign" -> isNegative(a) == isNegative(b) ? a : r.apply(Op.NEGATE, a);
            case "round" -> {
                r.fix(r.apply(Op.FLOOR, r.apply(Op.ADD, a, 0.5)));
                yield Math.round(Value.number(a));
            }
            default -> null;
        };
    }

    private boolean isNegative(Object value) {
        machine.recorder.compare(value, 0.0);
        return Math.copySign(1, Value.number(value)) < 0;
    }

    /** A box is the number itself. */
    @Nullable
    Object boxed(Site site, Object[] arguments) {
        if (Arrays.stream(arguments).noneMatch(Active.class::isInstance)) {
            return null;
        }
        Recorder r = machine.recorder;
        Object a = arguments[0];
        Object b = arguments[arguments.length - 1];
        return switch (site.name) {
            case "valueOf", "doubleValue" -> a;
            case "intValue", "longValue" -> r.truncate(a);
            case "sum" -> r.apply(Op.ADD, a, b);
            case "max" -> r.apply(Op.MAX, a, b);
            case "min" -> r.apply(Op.MIN, a, b);
            case "isNaN" -> r.compare(a, a) != 0;
            case "isFinite" -> r.compare(r.apply(Op.ABS, a), Double.POSITIVE_INFINITY) < 0;
            case "isInfinite" -> r.compare(r.apply(Op.ABS, a), Double.POSITIVE_INFINITY) == 0;
            case "compare", "compareTo" -> {
                r.distinguish(a, b);
                yield Double.compare(Value.number(a), Value.number(b));
            }
            default -> null;
        };
    }
}
