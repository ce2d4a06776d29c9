package dev.nadir.solver.firstorder;

import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import java.util.Optional;

/** A method that takes bounds by projecting onto them, and no other constraints. */
public abstract class BoxMethod extends Method {
    BoxMethod() {}

    @Override
    public Model prepare(Model model) {
        return model.withSimpleBounds();
    }

    @Override
    public Optional<String> refusal(Model model) {
        return model.withSimpleBounds().constraints().isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "takes bounds, but no other constraints. Use sqp() or interiorPoint(), or leave out using(…).");
    }
}
