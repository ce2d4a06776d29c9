package dev.nadir.notebook;

import static dev.nadir.notebook.Notebooks.code;
import static dev.nadir.notebook.Notebooks.markdown;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HtmlPageTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            $a*b*c < \\{d\\}$ *e* | <span class="mathjax_process">$a*b*c &lt; \\{d\\}$</span> <em>e</em>
            $$x_1 + y_1$$         | <span class="mathjax_process">$$x_1 + y_1$$</span>
            `$a` and `b$`         | <code>$a</code> and <code>b$</code>
            \\$5 or \\$6          | $5 or $6
            """)
    void mathematicsPassesThroughMarkdownUntouched(String source, String html) {
        assertEquals("<p>" + html + "</p>\n", Markdown.html(source, new JsonObject(), folder));
    }

    @Test
    void picturesAreEmbedded() throws IOException {
        Files.write(folder.resolve("a b.png"), new byte[] {0, 0, 0});
        JsonObject attachments =
                JsonParser.parseString("{'c.png': {'image/png': 'BBBB'}}").getAsJsonObject();
        String html = Markdown.html("![](a%20b.png) ![](attachment:c.png)", attachments, folder);
        assertTrue(
                html.contains("\"data:image/png;base64,AAAA\"") && html.contains("\"data:image/png;base64,BBBB\""),
                html);
    }

    @Test
    void codeAndPrintedTextStayText() throws IOException {
        Notebook notebook = Notebooks.of(code("print(\"<script>\")"));
        notebook.cells().get(0).setOutputs(1, List.of(Output.stream("stdout", "<script>")));
        String page = HtmlPage.of(notebook, "<script>", folder);
        assertFalse(page.contains("<script"));
        assertEquals(3, page.split("&lt;script&gt;", -1).length - 1);
    }

    @Test
    void mathJaxIsInsideThePage() throws IOException {
        String page = HtmlPage.of(Notebooks.of(markdown("$x^2$")), "t", folder);
        assertTrue(page.contains("<script>") && page.contains("mjx-container"));
        assertFalse(page.contains("<script src") || page.contains("<link"));
    }
}
