package dev.nadir.formula;

import dev.nadir.formula.Syntax.Factors;
import dev.nadir.formula.Syntax.Literal;
import dev.nadir.formula.Syntax.Name;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Refuses a word that would become a variable only because a product needs no sign. Nothing else shows it to be a name: it has no
 * value, and never stands by itself or beside a sign of multiplication. It always stands between two operands, as in "x fois
 * y", or it occurs only in constraints, as in "x &lt;= 10 kg".
 */
final class StrayWords {
    private final Set<Syntax> signless = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Syntax> infix = Collections.newSetFromMap(new IdentityHashMap<>());

    private StrayWords() {}

    static void refuse(Usage usage) {
        // The constraints of a fit or a lambda can add no variable, and a model's parameter often occurs just once.
        if (usage.goal == Usage.Goal.FIT || usage.goal == Usage.Goal.LAMBDA) {
            return;
        }
        List<String> words = usage.names().stream()
                .filter(name -> isWord(name) && usage.open(name))
                .toList();
        if (words.isEmpty()) {
            return;
        }
        StrayWords places = new StrayWords();
        usage.visit(places::note);
        Set<String> inGoal =
                Symbols.namesIn(usage.goals.stream().flatMap(List::stream).toList());
        for (String word : words) {
            List<Name> uses = usage.uses(word);
            if ((inGoal.contains(word) ? places.infix : places.signless).containsAll(uses)) {
                throw uses.get(0)
                        .span()
                        .error("The word \"" + Names.brief(word)
                                + "\" would be a variable, multiplied by what stands beside it."
                                + " "
                                + Prose.remedy(word)
                                        .orElse(
                                                "If it is a unit or prose, leave it out, and give each constraint as a string of its own.")
                                + Prose.asName(Names.brief(word)));
            }
        }
    }

    private static boolean isWord(String name) {
        return name.length() > 1 && name.chars().allMatch(Character::isLetter) && !LatexNames.isGreek(name);
    }

    private void note(Syntax part) {
        if (!(part instanceof Factors product)) {
            return;
        }
        List<Syntax> factors = product.parts();
        for (int k = 0; k < factors.size(); k++) {
            boolean before = k > 0 && product.joint(k).isBlank();
            boolean after = k + 1 < factors.size() && product.joint(k + 1).isBlank();
            boolean leads = k == 0 && after;
            if ((before || leads) && !factors.get(k).span().text().startsWith("`")) {
                signless.add(factors.get(k));
                if (before && after && !isCoefficient(factors.get(k - 1))) {
                    infix.add(factors.get(k));
                }
            }
        }
    }

    /** What follows a number, as in "2 width height" or "2 pi freq t", is the start of a product. */
    static boolean isCoefficient(Syntax factor) {
        Syntax size = factor instanceof Syntax.Negation negation ? negation.operand() : factor;
        return size instanceof Literal
                || (size instanceof Name name && name.name().equals("pi"));
    }
}
