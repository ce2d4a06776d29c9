package dev.nadir.view.plot;

import java.awt.Color;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;

/** Fits a user's own series into one of Nadir's charts, in whatever they have not set themselves. */
final class AddedSeries {
    /** The ranges as Nadir set them. */
    @Nullable
    Scale across;

    @Nullable
    Scale up;

    private final Set<XYSeries> known = Collections.newSetFromMap(new IdentityHashMap<>());

    void know(XYSeries series) {
        known.add(series);
    }

    /** Gives each new series the next free colour and its marks, and widens the ranges to hold it. */
    void adopt(Figure figure) {
        XYStyler styler = figure.getStyler();
        for (XYSeries series : figure.getSeriesMap().values()) {
            if (known.add(series)) {
                style(series, figure.getSeriesMap().values());
                widened(across, styler.getXAxisMin(), styler.getXAxisMax(), series.getXData())
                        .ifPresent(figure::across);
                widened(up, styler.getYAxisMin(), styler.getYAxisMax(), series.getYData())
                        .ifPresent(figure::up);
            }
        }
    }

    private static void style(XYSeries series, Collection<XYSeries> all) {
        Set<Color> taken = all.stream().map(XYSeries::getLineColor).collect(Collectors.toSet());
        int index = IntStream.range(0, Palette.allSeries().length)
                .filter(k -> !taken.contains(Palette.series(k)))
                .findFirst()
                .orElse(all.size());
        series.setLineColor(Objects.requireNonNullElse(series.getLineColor(), Palette.series(index)));
        series.setMarkerColor(Objects.requireNonNullElse(series.getMarkerColor(), series.getLineColor()));
        series.setMarker(Objects.requireNonNullElse(series.getMarker(), Figure.marks(index, series.getYData().length)));
    }

    private static Optional<Scale> widened(
            @Nullable Scale own, @Nullable Double min, @Nullable Double max, double[] data) {
        if (own == null || min == null || max == null || min != own.min() || max != own.max()) {
            return Optional.empty();
        }
        var range = Arrays.stream(data)
                .filter(value -> Double.isFinite(value) && (value > 0 || !own.logarithmic()))
                .summaryStatistics();
        Scale wider = Scale.around(Math.min(min, range.getMin()), Math.max(max, range.getMax()), own.logarithmic());
        return Optional.of(new Scale(
                range.getMin() < min ? wider.min() : min, range.getMax() > max ? wider.max() : max, own.logarithmic()));
    }
}
