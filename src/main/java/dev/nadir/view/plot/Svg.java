package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import java.awt.Dimension;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.knowm.xchart.internal.chartpart.Chart;

/** Draws a chart as SVG, with text as outlines so that the file needs no font. */
@Internal
public final class Svg {
    private static final int DECIMALS = 2;

    private Svg() {}

    public static String of(Chart<?, ?> chart) {
        Typeface.prepare();
        try {
            var context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
            context.setComment(null);
            context.setPrecision(DECIMALS);
            SVGGraphics2D graphics = new SVGGraphics2D(context, true);
            graphics.setSVGCanvasSize(new Dimension(chart.getWidth(), chart.getHeight()));
            chart.paint(graphics, chart.getWidth(), chart.getHeight());
            StringWriter text = new StringWriter();
            graphics.stream(text);
            return text.toString();
        } catch (ParserConfigurationException | SVGGraphics2DIOException e) {
            throw new IllegalStateException("The chart cannot be written as SVG. Save it as PNG. (" + e + ")", e);
        }
    }
}
