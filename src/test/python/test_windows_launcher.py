"""The logic of nadir.cmd, under Wine's cmd.exe, with batch files that stand in for Java and Maven."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]

# A jar is fresh if it is there and no file "stale" is. The final call is logged, and exits with 7.
JAVA = r"""@echo off
if "%~1"=="--enable-native-access" exit /b %OLD_JAVA%
if not "%~3"=="-cp" goto run
>>"%LOG%" echo probe %*
if exist stale exit /b 1
if not exist target\nadir.jar exit /b 1
exit /b 0
:run
>>"%LOG%" echo java in "%CD%" %*
exit /b 7
"""

MAVEN = r"""@echo off
if "%~1"=="--version" exit /b 0
>>"%LOG%" echo mvn in "%CD%" %*
if defined BROKEN exit /b 1
if not exist target mkdir target
>target\nadir.jar echo jar
exit /b 0
"""


def windows(path):
    return "Z:" + str(path).replace("/", "\\")


@unittest.skipUnless(shutil.which("wine"), "needs Wine")
class WindowsLauncher(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        prefix = cls.enterClassContext(tempfile.TemporaryDirectory())
        cls.wine = {key: value for key, value in os.environ.items() if key not in ("JAVA_HOME", "DISPLAY")}
        cls.wine |= {"WINEPREFIX": prefix, "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe="}
        cls.addClassCleanup(subprocess.run, ["wineserver", "--wait"], env=cls.wine)
        subprocess.run(["wine", "cmd", "/c", "exit"], env=cls.wine, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, timeout=600, check=True)

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.clone = self.folder / "my clone (2)"
        self.clone.mkdir()
        shutil.copy(ROOT / "nadir.cmd", self.clone)
        self.jdk = self.folder / "Program Files (x86)/jdk"
        self.batch(self.jdk / "bin/java.cmd", JAVA)
        self.batch(self.folder / "maven/mvn.cmd", MAVEN)

    def batch(self, file, text):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, newline="\r\n")

    def nadir(self, arguments, status, **environment):
        """Returns the lines that the stand-ins logged, and the launcher's own messages."""
        log, errors = self.folder / "log", self.folder / "errors"
        log.write_text("")
        self.batch(self.folder / "user.cmd", f'@"{windows(self.clone)}\\nadir.cmd" {arguments}\n')
        defaults = {"LOG": windows(log), "OLD_JAVA": "0", "JAVA_HOME": windows(self.jdk), "WINEPATH": windows(self.folder / "maven")}
        environment = {key: value for key, value in (self.wine | defaults | environment).items() if value}
        # Wine's services would hold a pipe open for seconds after the command.
        with errors.open("w") as stream:
            done = subprocess.run(["wine", "cmd", "/c", "user.cmd"], cwd=self.folder, env=environment, stdout=stream, stderr=stream, timeout=120)
        self.assertEqual(status, done.returncode, errors.read_text() + log.read_text())
        return log.read_text().splitlines(), errors.read_text()

    def test_it_builds_when_it_must_and_passes_on_the_folder_the_arguments_and_the_status(self):
        root = windows(self.clone)
        log, said = self.nadir('run "a b.ipynb" --set "f=x^2 & y!"', 7)
        self.assertIn("nadir: building", said)
        self.assertEqual(f'mvn in "{root}" -B -q -Dquick -Dmaven.test.skip package', log[1].strip())
        self.assertEqual(
            f'java in "{windows(self.folder)}" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC "-Dnadir.checkout={root}"'
            f' -jar "{root}\\target\\nadir.jar" run "a b.ipynb" --set "f=x^2 & y!"',
            log[2],
        )
        log, said = self.nadir("solve a.mps", 7)
        self.assertEqual(["probe", "java"], [line.split()[0] for line in log])
        self.assertNotIn("notebooks", log[0])
        self.assertIn("-XX:TieredStopAtLevel=4", log[1])
        (self.clone / "stale").touch()
        log, said = self.nadir("init course", 7)
        self.assertEqual(["probe", "mvn", "java"], [line.split()[0] for line in log])
        self.assertIn("notebooks", log[0])

    def test_java_may_be_on_the_path_or_in_a_quoted_home(self):
        self.nadir("", 7, JAVA_HOME=None, WINEPATH=f"{windows(self.jdk / 'bin')};{windows(self.folder / 'maven')}")
        self.nadir("", 7, JAVA_HOME=f'"{windows(self.jdk)}"')

    def test_what_is_missing_is_named(self):
        self.assertIn("Install a full JDK", self.nadir("lab", 2, JAVA_HOME=r"C:\nowhere")[1])
        self.assertIn("Install a full JDK", self.nadir("lab", 2, OLD_JAVA="1")[1])
        self.assertIn("needs Maven", self.nadir("lab", 2, WINEPATH=None)[1])
        self.assertIn("the build failed", self.nadir("lab", 2, BROKEN="1")[1])

    def test_its_lines_end_as_cmd_needs(self):
        text = (ROOT / "nadir.cmd").read_bytes()
        self.assertEqual(text.count(b"\n"), text.count(b"\r\n"))
