package dev.nadir.view;

import static dev.nadir.Nadir.benchmark;
import static dev.nadir.Nadir.bfgs;
import static dev.nadir.Nadir.differentialEvolution;
import static dev.nadir.Nadir.goldenSection;
import static dev.nadir.Nadir.iterations;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static dev.nadir.Nadir.nelderMead;
import static dev.nadir.Nadir.newton;
import static dev.nadir.Nadir.problem;
import static dev.nadir.Nadir.trustRegion;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Animation;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AnimationTest {
    private record Chunk(String type, byte[] content) {}

    private static List<Chunk> chunks(byte[] png) {
        List<Chunk> chunks = new ArrayList<>();
        for (ByteBuffer in = ByteBuffer.wrap(png).position(8); in.hasRemaining(); in.getInt()) {
            byte[] content = new byte[in.getInt()];
            byte[] type = new byte[4];
            in.get(type).get(content);
            chunks.add(new Chunk(new String(type, StandardCharsets.US_ASCII), content));
        }
        return chunks;
    }

    private static BufferedImage decode(byte[] signature, List<Chunk> chunks) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.write(signature, 0, 8);
        for (Chunk chunk : chunks) {
            out.writeInt(chunk.content().length);
            out.writeBytes(chunk.type());
            out.write(chunk.content());
            out.writeInt(0); // ImageIO reads no checksum
        }
        return ImageIO.read(new ByteArrayInputStream(bytes.toByteArray()));
    }

    /** Plays an animated PNG as its specification says, and returns a hash of the picture after each frame. */
    private static List<Integer> play(byte[] png) throws IOException {
        List<Chunk> chunks = chunks(png);
        ByteBuffer header = ByteBuffer.wrap(chunks.get(0).content().clone());
        BufferedImage screen = new BufferedImage(header.getInt(0), header.getInt(4), BufferedImage.TYPE_INT_ARGB);
        List<Integer> pictures = new ArrayList<>();
        for (int i = 1; i < chunks.size(); i++) {
            if (chunks.get(i).type().equals("fdAT")) {
                ByteBuffer control = ByteBuffer.wrap(chunks.get(i - 1).content());
                byte[] data = chunks.get(i).content();
                assertEquals(2 * pictures.size(), control.getInt(0));
                List<Chunk> still = new ArrayList<>(List.of(
                        new Chunk("IHDR", header.putLong(0, control.getLong(4)).array())));
                chunks.stream()
                        .filter(chunk -> List.of("PLTE", "tRNS").contains(chunk.type()))
                        .forEach(still::add);
                still.add(new Chunk("IDAT", Arrays.copyOfRange(data, 4, data.length)));
                still.add(new Chunk("IEND", new byte[0]));
                screen.getGraphics().drawImage(decode(png, still), control.getInt(12), control.getInt(16), null);
                pictures.add(hash(screen));
            }
        }
        return pictures;
    }

    private static int hash(BufferedImage image) {
        return Arrays.hashCode(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()));
    }

    @Test
    void eachIterationIsAFrameAndTheStillPictureIsTheLast() throws IOException {
        byte[] png = problem("rosenbrock")
                .using(trustRegion())
                .until(iterations(5))
                .solve()
                .animate()
                .png();
        List<Integer> pictures = play(png);
        assertEquals(6, pictures.size());
        assertEquals(6, Set.copyOf(pictures).size());
        assertEquals(pictures.get(5), hash(ImageIO.read(new ByteArrayInputStream(png))));
    }

    static Stream<Animation> awkward() {
        return Stream.of(
                minimize("x^2").from(0).solve().animate(),
                minimize("sqrt(1 + x^2)").from(1.1).using(newton()).solve().animate(),
                maximize("sin(x)")
                        .from(1)
                        .using(nelderMead())
                        .until(iterations(3))
                        .solve()
                        .animate(),
                problem("wood")
                        .until(iterations(4))
                        .compare(newton(), goldenSection(), bfgs())
                        .animate(),
                minimize("sin(9*x)*sin(9*y)")
                        .within(-3, 3)
                        .using(differentialEvolution().population(400))
                        .until(iterations(60))
                        .solve()
                        .animate());
    }

    @ParameterizedTest
    @MethodSource("awkward")
    void anyRunFitsAMegabyteOfNotebook(Animation animation) {
        Display shown = animation.displays().get(0);
        assertTrue(shown.text().startsWith("[animation: "), shown.text());
        assertTrue(shown.data().get("image/png").length() < 1_000_000);
    }

    @Test
    void aRaceNeedsOneProblem() {
        assertThrows(IllegalStateException.class, minimize("(x - a)^2").sweep("a", 1, 2)::animate);
        assertThrows(IllegalStateException.class, benchmark(problem("wood")).compare(newton())::animate);
    }
}
