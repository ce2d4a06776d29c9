package dev.nadir.view.plot;

import dev.nadir.parallel.Batch;
import dev.nadir.view.Display;
import java.awt.Graphics2D;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/** Figures side by side, as one chart. Their plotting areas are level, and a map keeps its proportions. */
final class ChartRow extends XYChart {
    /** Two of these fit the output area of a laptop. */
    private static final int EACH = 440;

    /** Whether a row has been painted. Two threads that both start Java 2D can deadlock in its initialisers. */
    private static volatile boolean started;

    private final List<Figure> figures;

    private ChartRow(List<Figure> figures) {
        super(
                EACH * figures.size(),
                figures.stream().mapToInt(figure -> figure.heightAt(EACH)).max().orElse(1));
        this.figures = figures;
    }

    /** Takes objects, so that its caller names no class of XChart. */
    static Display display(List<Object> figures) {
        ChartRow row = new ChartRow(figures.stream().map(Figure.class::cast).toList());
        String text = row.figures.stream()
                .map(figure -> "[chart: " + figure.getTitle() + "]")
                .collect(Collectors.joining(" "));
        return Display.ofPng(text, Raster.png(row), row.getWidth(), row.getHeight());
    }

    /** On all cores, which is safe since a figure has called the user's functions by the time that it is made. */
    @Override
    public void paint(Graphics2D g, int width, int height) {
        List<Graphics2D> parts = IntStream.range(0, figures.size())
                .mapToObj(i -> (Graphics2D) g.create(i * EACH, 0, EACH, height))
                .toList();
        IntConsumer painter =
                i -> figures.get(i).paint(parts.get(i), EACH, figures.get(i).heightAt(EACH));
        List<Optional<Integer>> painted = Batch.run(
                figures.size(),
                i -> started,
                i -> {
                    painter.accept(i);
                    return i;
                },
                done -> {});
        // An interrupt leaves some out, but the report of an interrupted run has its charts too.
        IntStream.range(0, figures.size()).filter(i -> painted.get(i).isEmpty()).forEach(painter);
        parts.forEach(Graphics2D::dispose);
        started = true;
    }
}
