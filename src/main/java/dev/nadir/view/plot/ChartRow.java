package dev.nadir.view.plot;

import dev.nadir.view.Display;
import java.awt.Graphics2D;
import java.util.List;
import java.util.stream.Collectors;
import org.knowm.xchart.XYChart;

/** Figures side by side, as one chart. Their plotting areas are level, and a map keeps its proportions. */
final class ChartRow extends XYChart {
    /** Two of these fit the output area of a laptop. */
    private static final int EACH = 440;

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

    @Override
    public void paint(Graphics2D g, int width, int height) {
        for (int i = 0; i < figures.size(); i++) {
            Graphics2D part = (Graphics2D) g.create(i * EACH, 0, EACH, height);
            try {
                figures.get(i).paint(part, EACH, figures.get(i).heightAt(EACH));
            } finally {
                part.dispose();
            }
        }
    }
}
