package dev.nadir.kernel;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChartEncodersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "VectorGraphicsEncoder.saveVectorGraphic(plot(\"x\", 0, 1), OutputStream.nullOutputStream(), VectorGraphicsEncoder.VectorGraphicsFormat.SVG)",
                "PdfboxGraphicsEncoder.savePdfboxGraphics(plot(\"x\", 0, 1), OutputStream.nullOutputStream())"
            })
    void anEncoderWithoutItsLibraryPointsToSave(String cell) {
        String traceback = KernelProcess.shared().client().run(cell).failure("NoClassDefFoundError");
        assertTrue(traceback.contains("Use save(chart, \"name.svg\")"), traceback);
    }
}
