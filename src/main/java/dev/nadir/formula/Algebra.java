package dev.nadir.formula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A formula as a sum of products of powers, with exact coefficients. Like terms and like factors are joined, and brackets are left
 * closed, as a person would leave them.
 *
 * @param terms each product, with its coefficient, in the order in which they arose
 */
record Algebra(Map<Map<Algebra.Atom, Ratio>, Ratio> terms) {
    static final Algebra ZERO = new Algebra(Map.of());
    static final Algebra ONE = of(1);

    /** Whole powers up to this are worked out on numbers. */
    private static final int MOST_POWER_BITS = 6;

    /** How the name of a choice begins. Its condition follows. */
    private static final String CHOICE = "if(";

    /** A factor: a name, which has no arguments; a call, as a power that varies is; a choice; or a bracket, named "". */
    record Atom(String name, List<Algebra> arguments, int hash) {
        /** The hash is kept, as atoms are keys and share their parts: working it out anew would take exponential time. */
        Atom(String name, List<Algebra> arguments) {
            this(name, arguments, 31 * name.hashCode() + arguments.hashCode());
        }

        @Override
        public int hashCode() {
            return hash;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other
                    || (other instanceof Atom atom
                            && hash == atom.hash
                            && name.equals(atom.name)
                            && arguments.equals(atom.arguments));
        }

        boolean bracket() {
            return name.isEmpty();
        }

        boolean choice() {
            return name.startsWith(CHOICE);
        }

        /** The text of a choice's condition. */
        String condition() {
            return name.substring(CHOICE.length());
        }

        /** The function, if this is a call. */
        Optional<Builtin> function() {
            return arguments.isEmpty() ? Optional.empty() : Builtin.named(name);
        }
    }

    static Algebra of(long whole) {
        return of(Ratio.of(whole));
    }

    static Algebra of(Ratio number) {
        return term(number, Map.of());
    }

    static Algebra call(String name, Algebra... arguments) {
        return term(Ratio.ONE, Map.of(new Atom(name, List.of(arguments)), Ratio.ONE));
    }

    static Algebra choice(String condition, Algebra then, Algebra otherwise) {
        return then.equals(otherwise) ? then : call(CHOICE + condition, then, otherwise);
    }

    static Algebra term(Ratio coefficient, Map<Atom, Ratio> factors) {
        return coefficient.sign() == 0 ? ZERO : new Algebra(Map.of(factors, coefficient));
    }

    boolean isZero() {
        return terms.isEmpty();
    }

    Optional<Ratio> number() {
        return isZero()
                ? Optional.of(Ratio.ZERO)
                : Optional.ofNullable(terms.size() == 1 ? terms.get(Map.<Atom, Ratio>of()) : null);
    }

    Algebra plus(Algebra other) {
        return new Algebra(merged(terms, other.terms));
    }

    Algebra minus(Algebra other) {
        return plus(other.times(of(-1)));
    }

    private static <K> Map<K, Ratio> merged(Map<K, Ratio> a, Map<K, Ratio> b) {
        Map<K, Ratio> sum = new LinkedHashMap<>(a);
        b.forEach((key, ratio) -> sum.merge(key, ratio, Ratio::plus));
        sum.values().removeIf(ratio -> ratio.sign() == 0);
        return sum;
    }

    /** A sign goes into a sum; any other factor stays outside its bracket. */
    Algebra times(Algebra other) {
        if (isZero() || other.isZero()) {
            return ZERO;
        }
        if (other.number().filter(ratio -> ratio.abs().equals(Ratio.ONE)).isPresent()) {
            return spread(other);
        }
        if (number().filter(ratio -> ratio.abs().equals(Ratio.ONE)).isPresent()) {
            return other.spread(this);
        }
        var a = single();
        var b = other.single();
        return opened(a.getValue().times(b.getValue()), merged(a.getKey(), b.getKey()));
    }

    private static Algebra opened(Ratio coefficient, Map<Atom, Ratio> factors) {
        if (factors.size() == 1 && factors.containsValue(Ratio.ONE)) {
            Atom only = factors.keySet().iterator().next();
            if (only.bracket()
                    && (coefficient.abs().equals(Ratio.ONE)
                            || only.arguments().get(0).terms.size() == 1)) {
                return only.arguments().get(0).spread(of(coefficient));
            }
        }
        return term(coefficient, factors);
    }

    /** Each term times the factor. */
    private Algebra spread(Algebra factor) {
        var by = factor.single();
        Algebra sum = ZERO;
        for (var term : terms.entrySet()) {
            sum = sum.plus(opened(term.getValue().times(by.getValue()), merged(term.getKey(), by.getKey())));
        }
        return sum;
    }

    /** The same with the brackets opened that are only multiplied by a number, if terms then join. */
    Algebra collected() {
        Algebra sum = ZERO;
        int count = 0;
        for (var term : terms.entrySet()) {
            Algebra open = opened(Ratio.ONE, term.getKey()).spread(of(term.getValue()));
            sum = sum.plus(open);
            count += open.terms.size();
        }
        return sum.terms.size() < count && sum.toString().length() <= toString().length() ? sum : this;
    }

    private Map.Entry<Map<Atom, Ratio>, Ratio> single() {
        return (terms.size() == 1 ? this : call("", this))
                .terms
                .entrySet()
                .iterator()
                .next();
    }

    Algebra over(Algebra other) {
        return times(other.power(Ratio.of(-1)));
    }

    /** Only a whole power goes into a product, since (x²)^½ is not x. */
    Algebra power(Ratio p) {
        if (p.sign() == 0 || p.equals(Ratio.ONE)) {
            return p.sign() == 0 ? ONE : this;
        }
        if (equals(ONE) || (isZero() && p.sign() > 0)) {
            return this;
        }
        var only = single();
        boolean plain = only.getValue().equals(Ratio.ONE)
                && only.getKey().size() == 1
                && only.getKey().containsValue(Ratio.ONE);
        if (!plain && !(p.whole() && p.top().bitLength() <= MOST_POWER_BITS)) {
            return call("", this).power(p);
        }
        Map<Atom, Ratio> factors = new LinkedHashMap<>(only.getKey());
        factors.replaceAll((atom, exponent) -> exponent.times(p));
        return opened(plain ? Ratio.ONE : only.getValue().power(p.top().intValue()), factors);
    }

    Algebra power(Algebra exponent) {
        return exponent.number().map(this::power).orElseGet(() -> call(Builtin.POW.spelling(), this, exponent));
    }

    /** Text that reads back as a formula. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        Map<Map<Atom, Ratio>, Ratio> ordered = new LinkedHashMap<>(terms);
        // A negative number goes last.
        Ratio number = terms.getOrDefault(Map.<Atom, Ratio>of(), Ratio.ZERO);
        if (number.sign() < 0) {
            ordered.remove(Map.<Atom, Ratio>of());
            ordered.put(Map.of(), number);
        }
        ordered.forEach((factors, coefficient) -> text.append(
                        text.isEmpty() ? coefficient.sign() < 0 ? "-" : "" : coefficient.sign() < 0 ? " - " : " + ")
                .append(product(coefficient.abs(), factors)));
        return isZero() ? "0" : text.toString();
    }

    private static String product(Ratio coefficient, Map<Atom, Ratio> factors) {
        List<String> above = new ArrayList<>(List.of(
                coefficient.decimal()
                        ? coefficient.toString()
                        : coefficient.top().toString()));
        List<String> below = new ArrayList<>(
                List.of(coefficient.decimal() ? "1" : coefficient.bottom().toString()));
        factors.keySet().stream()
                .sorted(Comparator.comparing((Atom atom) -> atom.arguments().isEmpty() ? 0 : atom.bracket() ? 1 : 2)
                        .thenComparing(atom -> atom.arguments().isEmpty() ? atom.name() : "", Names::compare))
                .forEach(atom -> {
                    Ratio exponent = Objects.requireNonNull(factors.get(atom));
                    (exponent.sign() > 0 ? above : below).add(factor(atom, exponent.abs()));
                });
        above.remove("1");
        below.remove("1");
        return (above.isEmpty() ? "1" : String.join("*", above))
                + (below.isEmpty()
                        ? ""
                        : below.size() == 1 ? "/" + below.get(0) : "/(" + String.join("*", below) + ")");
    }

    private static String factor(Atom atom, Ratio exponent) {
        List<Algebra> of = atom.arguments();
        boolean raised = atom.function().equals(Optional.of(Builtin.POW));
        String lead = atom.choice() ? atom.name() + ", " : atom.name() + "(";
        String text = of.isEmpty()
                ? atom.name()
                : raised
                        ? of.get(0).closed() + "^" + of.get(1).closed()
                        : of.stream().map(Algebra::toString).collect(Collectors.joining(", ", lead, ")"));
        if (exponent.equals(Ratio.of(2).power(-1))) {
            return atom.bracket() ? "sqrt" + text : "sqrt(" + text + ")";
        }
        return exponent.equals(Ratio.ONE)
                ? text
                : (raised ? "(" + text + ")" : text) + "^" + of(exponent).closed();
    }

    private String closed() {
        String text = toString();
        return text.matches("[\\p{L}\\p{N}_.]+") ? text : "(" + text + ")";
    }
}
