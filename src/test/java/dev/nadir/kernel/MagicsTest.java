package dev.nadir.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MagicsTest {
    private final Client kernel = KernelProcess.shared().client();
    private final Path folder = KernelProcess.shared().folder;

    @Test
    void helpListsTheMagicsAndAnUnknownOneIsNamed() {
        String help = kernel.run("%help").ok().stream("stdout");
        for (String magic : List.of("%time", "%load", "%classpath", "%maven", "%report")) {
            assertTrue(help.contains(magic), magic);
        }
        assertTrue(kernel.run("%tiem 1").failure("MagicError").contains("no magic %tiem"));
        assertTrue(kernel.run("%report maybe").failure("MagicError").contains("%report on or %report off"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"%time 6 * 7", "%%time\nint timed = 6;\ntimed * 7", "%time int timed = 42;\ntimed"})
    void timeKeepsTheValueAndTheVariables(String code) {
        Result result = kernel.run(code).ok();
        assertEquals("42", result.value());
        assertTrue(result.stream("stdout").matches("Wall time: \\S+ m?s\n"));
    }

    @Test
    void loadRunsSourceAndNotebooksAndItsErrorsNameTheFile() throws IOException {
        Files.writeString(folder.resolve("my lib.java"), "package a.b;\nint loaded() { return 1; }");
        Files.writeString(folder.resolve("n.ipynb"), """
                {"cells": [{"cell_type": "markdown", "source": "no code"},
                           {"cell_type": "code", "source": ["int from", "Notebook = 2;"]}]}""");
        Files.writeString(folder.resolve("broken.jsh"), "\nint wrong = \"\";");
        Files.writeString(folder.resolve("circle.jsh"), "%load circle");
        assertEquals("3", kernel.value("%load \"my lib.java\" n.ipynb\nloaded() + fromNotebook"));
        assertTrue(kernel.run("%load broken.jsh").failure("CompileError").contains("broken.jsh, line 2"));
        assertTrue(kernel.run("%load circle").failure("MagicError").contains("loads itself"));
        assertTrue(kernel.run("%load absent.java").failure("MagicError").contains("No file matches absent.java"));
    }

    @Test
    void classpathAddsJarsByPatternAndKeepsVariables() throws IOException {
        jar(folder.resolve("lib/one.jar"), "One", "return \"one\";");
        assertEquals("one!", kernel.value("var bang = \"!\";\n%classpath lib/*.jar\nsample.One.name() + bang"));
        kernel.run("%classpath lib/*.zip").failure("MagicError");
    }

    @Test
    void mavenFetchesDependenciesThroughTheMirrorInTheUsersSettings() throws IOException {
        Path repository = folder.resolve("mirror");
        publish(repository, "Leaf", "return \"leaf\";", "");
        publish(
                repository,
                "Root",
                "return \"root and \" + Leaf.name();",
                dependency("Leaf", "runtime") + dependency("Absent", "test"));
        publish(folder.resolve("other"), "Extra", "return \"extra\";", "");
        Files.writeString(Files.createDirectories(folder.resolve(".m2")).resolve("settings.xml"), """
                <settings><mirrors><mirror><id>m</id><mirrorOf>*,!other</mirrorOf><url>%s</url></mirror></mirrors></settings>
                """.formatted(
                        repository.toUri()));
        assertEquals("root and leaf", kernel.value("%maven sample:Root:1\nsample.Root.name()"));
        assertTrue(kernel.run("%maven sample:Extra:1").failure("MagicError").contains("sample:Extra:1"));
        assertEquals(
                "extra",
                kernel.value("%mavenRepo other " + folder.resolve("other").toUri()
                        + "\n%maven sample:Extra:1\nsample.Extra.name()"));
        assertTrue(kernel.run("%maven sample").failure("MagicError").contains("GROUP:ARTIFACT:VERSION"));
    }

    private static String dependency(String name, String scope) {
        return "<dependency>" + coordinates(name) + "<scope>" + scope + "</scope></dependency>";
    }

    private static String coordinates(String name) {
        return "<groupId>sample</groupId><artifactId>" + name + "</artifactId><version>1</version>";
    }

    private void publish(Path repository, String name, String body, String dependencies) throws IOException {
        Path version = repository.resolve("sample/" + name + "/1");
        jar(version.resolve(name + "-1.jar"), name, body);
        Files.writeString(
                version.resolve(name + "-1.pom"),
                "<project><modelVersion>4.0.0</modelVersion>" + coordinates(name) + "<dependencies>" + dependencies
                        + "</dependencies></project>");
    }

    private void jar(Path jar, String name, String body) throws IOException {
        Path build = Files.createDirectories(folder.resolve("build"));
        Path source = Files.writeString(
                build.resolve(name + ".java"),
                "package sample; public class " + name + " { public static String name() { " + body + " } }");
        String[] arguments = {"-cp", build.toString(), "-d", build.toString(), source.toString()};
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
        Files.createDirectories(jar.getParent());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("sample/" + name + ".class"));
            Files.copy(build.resolve("sample/" + name + ".class"), out);
        }
    }
}
