package dev.nadir.view.run;

import dev.nadir.solver.Detail;
import dev.nadir.solver.Result;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Legend;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import java.awt.BasicStroke;
import java.util.List;
import org.knowm.xchart.XYChart;

/** The boxes that an interval search examined, over the contours. */
final class BoxesChart {
    private BoxesChart() {}

    static XYChart of(RunView run, Backdrop backdrop) {
        List<double[]> boxes = run.details(Detail.Proof.class).stream()
                .flatMap(proof -> proof.boxes().stream())
                .toList();
        Result result = run.result();
        Figure figure = backdrop.draw(
                "Boxes of " + Phrases.method(result.method()), PathChart.window(List.of(run), backdrop), List.of());
        BasicStroke stroke = Palette.outline(0.6);
        figure.layer((g, frame) -> {
            g.setColor(Palette.VERMILION);
            g.setStroke(stroke);
            boxes.forEach(b -> g.draw(frame.line(
                    new double[] {b[0], b[1], b[1], b[0], b[0]}, new double[] {b[2], b[2], b[3], b[3], b[2]})));
        });
        if (!boxes.isEmpty()) {
            figure.key(Legend.Entry.line("boxes examined", Palette.VERMILION, stroke));
        }
        figure.points(
                "best found",
                List.of(backdrop.place(result.x(), result.value())),
                Palette.TEXT,
                Mark.filled(Mark.Form.STAR, 10));
        return figure.done();
    }
}
