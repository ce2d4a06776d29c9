package dev.nadir.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An objective and relations in which every array has its indices.
 *
 * @param guesses sentences on the names that could have had another shape
 * @param sized whether the number of variables played a part
 */
record ScalarForm(
        @Nullable Syntax objective, List<Relation> relations, Symbols symbols, List<String> guesses, boolean sized) {
    static ScalarForm of(
            @Nullable Formula formula,
            List<Relation> relations,
            BindingContext context,
            Map<String, double[]> columns) {
        Syntax objective = formula == null ? null : formula.body;
        Function<List<Syntax>, Symbols> bind = parts -> new Symbols(
                parts, formula == null ? List.of() : formula.header, context.given(), columns, context.unknowns());
        List<Syntax> parts = parts(objective, relations);
        Symbols symbols = bind.apply(parts);
        Map<String, Shape> start = new HashMap<>();
        context.start().forEach((name, shape) -> start.put(symbols.spelling(name), shape));
        if (context.lambda()) {
            LambdaVariables.wholeArgument(symbols, context.length())
                    .ifPresent(name -> start.put(name, Shape.vector(context.length())));
        }
        if (!Entrywise.needed(
                parts, symbols, name -> !start.getOrDefault(name, Shape.NUMBER).number())) {
            return new ScalarForm(objective, relations, symbols, List.of(), false);
        }
        List<ShapeInference.Place> places = new ArrayList<>();
        if (objective != null) {
            places.add(new ShapeInference.Place(List.of(objective), true));
        }
        relations.forEach(relation ->
                places.add(new ShapeInference.Place(relation.parts(), relation.isFamily() || !columns.isEmpty())));
        ShapeInference inference = new ShapeInference(symbols, places, parts);
        Entrywise entrywise = new Entrywise(inference.infer(start, context.length()));
        Syntax scalar = objective == null ? null : entrywise.number(objective);
        List<Relation> restated = relations.stream().map(entrywise::relation).toList();
        return new ScalarForm(
                scalar, restated, bind.apply(parts(scalar, restated)), inference.guesses(), inference.usedLength());
    }

    private static List<Syntax> parts(@Nullable Syntax objective, List<Relation> relations) {
        List<Syntax> parts = new ArrayList<>(objective == null ? List.of() : List.of(objective));
        relations.forEach(relation -> parts.addAll(relation.parts()));
        return parts;
    }

    List<Syntax> parts() {
        return parts(objective, relations);
    }
}
