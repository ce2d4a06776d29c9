"""The ways to get Nadir: the jar alone, a clone, and a Maven dependency. Needs target/nadir.jar."""

import json
import os
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from unittest import mock

import nbformat
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient

ROOT = Path(__file__).resolve().parents[3]
JAVA = os.path.join(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else shutil.which("java")

POM = """<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId><artifactId>user</artifactId><version>1</version>
  <properties><maven.compiler.release>17</maven.compiler.release></properties>
  <dependencies>
    <dependency><groupId>dev.nadir</groupId><artifactId>nadir</artifactId><version>%s</version></dependency>
  </dependencies>
  <build><plugins>
    <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
    <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
    <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.11.0</version></plugin>
  </plugins></build>
</project>"""

PROGRAM = """import static dev.nadir.Nadir.*;

public class Program {
    public static void main(String[] args) {
        var solution = minimize(x -> Math.pow(x[0] - 3, 2)).from(0).solve();
        System.out.println(Math.round(solution.x()[0]) + " " + (solution.table().rowCount() == solution.trace().size()));
    }
}"""


def times(folder):
    return {file: file.stat().st_mtime_ns for file in folder.rglob("*")}


def command(kernel):
    return json.loads((kernel / "kernel.json").read_text("utf-8"))["argv"]


class Distribution(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="nadir é ")))

    def call(self, *command, cwd=None, status=0, **environment):
        done = subprocess.run(
            command, cwd=cwd or self.folder, env=os.environ | {"LC_ALL": "C.UTF-8"} | environment, capture_output=True, encoding="utf-8", timeout=900
        )
        self.assertEqual(status, done.returncode, done.stdout + done.stderr)
        return done

    def in_kernel(self, code):
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
        with mock.patch.dict(os.environ, JUPYTER_PATH=str(self.folder / "share/jupyter"), LC_ALL="C.UTF-8"):
            return NotebookClient(notebook, kernel_name="nadir", timeout=120).execute().cells[0].outputs

    def test_the_jar_alone_writes_the_course_runs_it_and_installs_a_kernel_that_outlives_it(self):
        jar = shutil.copy(ROOT / "target/nadir.jar", self.folder)
        mine = self.folder / "course/01-optimality.ipynb"
        mine.parent.mkdir()
        mine.write_text("my work")
        self.call(JAVA, "-jar", jar, "init", "course")
        self.assertEqual("my work", mine.read_text())
        self.assertEqual({p.name for p in (ROOT / "notebooks").glob("*.ipynb")}, {p.name for p in mine.parent.glob("*.ipynb")})

        self.call(JAVA, "-jar", jar, "run", "course/tour.ipynb")
        nbformat.validate(nbformat.read(self.folder / "out/tour.ipynb", 4))
        self.assertIn("data:image/png;base64,", (self.folder / "out/tour.html").read_text("utf-8"))

        self.call(JAVA, "-jar", jar, "install", "--prefix", ".", "--heap", "300m")
        os.remove(jar)
        kernel = self.folder / "share/jupyter/kernels/nadir"
        before = times(kernel)
        heap = self.in_kernel("Runtime.getRuntime().maxMemory() >> 20")[0].data["text/plain"]
        self.assertTrue(250 < int(heap) <= 300, heap)
        self.assertEqual(before, times(kernel))

        [archive] = kernel.glob("*/nadir.jsa")
        self.assertIn(f"-XX:SharedArchiveFile={archive}", command(kernel))
        archive.write_bytes(b"not an archive" * 1000)
        self.assertEqual(["42"], [output.data["text/plain"] for output in self.in_kernel("6 * 7")])

    def test_a_clone_builds_itself_when_it_must_and_serves_a_maven_project(self):
        clone = self.folder / "a clone"
        self.call("git", "clone", "-q", ROOT.as_uri(), clone)
        link = self.folder / "nadir"
        link.symlink_to("a clone/nadir")
        self.assertIn("building", self.call(link, "run", "a clone/notebooks/tour.ipynb").stderr)
        self.assertTrue((self.folder / "out/tour.html").exists())
        self.assertNotIn("building", self.call(link, "--version").stderr)
        os.utime(clone / "target/nadir.jar", (0, time.time() - 86400))
        rebuilt = self.call(link, "--version")
        self.assertIn("building", rebuilt.stderr)

        self.call("mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "install", cwd=clone)
        shutil.rmtree(clone)
        (self.folder / "pom.xml").write_text(POM % rebuilt.stdout.split()[-1])
        (self.folder / "src/main/java").mkdir(parents=True)
        (self.folder / "src/main/java/Program.java").write_text(PROGRAM)
        self.call("mvn", "-B", "-q", "compile", "dependency:build-classpath", "-Dmdep.outputFile=classpath")
        libraries = (self.folder / "classpath").read_text()
        self.assertNotIn("basekernel", libraries)
        self.assertEqual("3 true\n", self.call(JAVA, "-cp", libraries + os.pathsep + "target/classes", "Program").stdout)

    def test_an_upgrade_from_the_layout_of_version_one_spares_a_running_kernel(self):
        jar, kernel = ROOT / "target/nadir.jar", self.folder / "share/jupyter/kernels/nadir"
        kernel.mkdir(parents=True)
        old = shutil.copy(jar, kernel)
        flags = ["-Xmx300m", "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED", "-Djdk.attach.allowAttachSelf=true"]
        spec = {"argv": [JAVA, *flags, "-jar", old, "kernel", "{connection_file}"], "display_name": "Nadir", "language": "java"}
        (kernel / "kernel.json").write_text(json.dumps(spec))
        lab = {"status": 2, "PATH": "", "JUPYTER_DATA_DIR": str(kernel.parents[1])}

        self.enterContext(mock.patch.dict(os.environ, JUPYTER_PATH=lab["JUPYTER_DATA_DIR"], LC_ALL="C.UTF-8"))
        manager, client = start_new_kernel(kernel_name="nadir")
        try:
            before = os.lstat(old)
            self.assertIn("Installed", self.call(JAVA, "-jar", jar, "lab", **lab).stdout)
            self.assertEqual((before.st_ino, before.st_mtime_ns), (os.lstat(old).st_ino, os.lstat(old).st_mtime_ns))
            manager.restart_kernel()
            client.wait_for_ready(120)
            language = client.kernel_info(reply=True)["content"]["language_info"]
            self.assertEqual(self.call(JAVA, "-jar", jar, "--version").stdout.split()[-1], language["nadir_version"])
        finally:
            client.stop_channels()
            manager.shutdown_kernel(now=True)
        self.assertIn("-Xmx300m", command(kernel))
        self.assertNotIn(old, command(kernel))

        before = times(kernel)
        self.assertEqual("", self.call(JAVA, "-jar", jar, "lab", **lab).stdout)
        self.assertEqual(before, times(kernel))
        self.call(JAVA, "-jar", old, "install", "--prefix", ".", "--no-archive")
        self.call(JAVA, "-jar", jar, "install", "--prefix", ".", "--no-archive")
        self.assertEqual(list(kernel.glob("*/nadir.jar")), [Path(old).resolve()])

    def test_lab_finds_a_jupyter_that_only_python_knows(self):
        python = self.folder / "python3"
        python.write_text('#!/bin/sh\n[ "$2" = notebook ] && echo "started $*"\n')
        python.chmod(0o755)
        self.call(JAVA, "-jar", ROOT / "target/nadir.jar", "install", "--no-archive", JUPYTER_DATA_DIR=str(self.folder))
        done = self.call(JAVA, "-jar", ROOT / "target/nadir.jar", "lab", self.folder, PATH=str(self.folder), JUPYTER_DATA_DIR=str(self.folder))
        self.assertIn(f"started -m notebook {self.folder}", done.stdout)

    def test_a_java_without_jshell_gets_a_plain_message(self):
        done = self.call(JAVA, "--limit-modules", "java.se", "-jar", ROOT / "target/nadir.jar", "install", status=2)
        self.assertRegex(done.stderr, r"\Anadir: .* has no JShell.*\n\Z")

    def test_lab_without_jupyter_names_the_command_that_gets_it(self):
        done = self.call(JAVA, "-jar", ROOT / "target/nadir.jar", "lab", status=2, PATH="", JUPYTER_DATA_DIR=str(self.folder))
        self.assertRegex(done.stderr, r"install jupyter(lab|-notebook)\n\Z")
