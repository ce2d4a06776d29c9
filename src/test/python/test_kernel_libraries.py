"""Uses the libraries as the jar bundles them. The Java tests have them as separate jars."""

import functools
import http.server
import pathlib
import tempfile
import threading
import unittest
import uuid
import zipfile
from xml.etree import ElementTree

from driver import kernel, run

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
PACKAGE = "http://schemas.openxmlformats.org/package/2006"
SHEETS = "application/vnd.openxmlformats-officedocument.spreadsheetml"
WORKBOOK = {
    "[Content_Types].xml": f"""<Types xmlns="{PACKAGE}/content-types">
        <Override PartName="/xl/workbook.xml" ContentType="{SHEETS}.sheet.main+xml"/></Types>""",
    "xl/workbook.xml": f'<workbook xmlns:r="{OFFICE}"><sheets><sheet name="s" sheetId="1" r:id="s"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": f"""<Relationships xmlns="{PACKAGE}/relationships">
        <Relationship Id="s" Type="{OFFICE}/worksheet" Target="worksheets/s.xml"/></Relationships>""",
    "xl/worksheets/s.xml": """<worksheet><sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>y</t></is></c></row>
        <row r="2"><c r="A2"><v>1.5</v></c></row><row r="3"><c r="A3"><v>2</v></c></row></sheetData></worksheet>""",
}


def pack(path, entries):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in entries.items():
            archive.writestr(name, text)


class QuietFiles(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class BundledLibraries(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = pathlib.Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.client = cls.enterClassContext(kernel("nadir"))

    def value(self, code):
        return run(self.client, code)[-1]["text/plain"]

    def test_a_workbook_is_read(self):
        pack(self.folder / "y.xlsx", WORKBOOK)
        self.assertEqual("3.5", self.value(f'readTable("{self.folder}/y.xlsx").numberColumn("y").sum()'))

    def test_a_table_goes_through_csv_and_a_selection(self):
        run(self.client, f'Table.create("t", IntColumn.create("n", 1, 2, 4)).write().csv("{self.folder}/n.csv");')
        code = f'Table.read().csv("{self.folder}/n.csv").where(t -> t.intColumn("n").isGreaterThan(1)).intColumn("n").sum()'
        self.assertEqual("6.0", self.value(code))

    def test_a_chart_is_saved_as_svg(self):
        run(self.client, f'save(problem("rosenbrock").quiet().solve().path(), "{self.folder}/path.svg");')
        tags = {element.tag.split("}")[1] for element in ElementTree.parse(self.folder / "path.svg").iter()}
        self.assertLessEqual({"svg", "path"}, tags)

    def test_the_agent_edits_a_loaded_class(self):
        run(self.client, "class Counter { int n() { return 1; } } var counter = new Counter();")
        self.assertEqual("2", self.value("class Counter { int n() { return 2; } } counter.n()"))

    def test_a_bundled_library_is_whole(self):
        tree = "new it.unimi.dsi.fastutil.doubles.Double2DoubleRBTreeMap(new double[] {2, 1}, new double[] {4, 3})"
        self.assertEqual("[3.0, 4.0]", self.value(f"{tree}.values().toDoubleArray()"))

    def test_an_added_library_has_its_own_version_where_cells_cannot_use_nadirs(self):
        source = "org.apache.commons.io.IOUtils.class.getProtectionDomain().getCodeSource().getLocation().getPath()"
        self.assertTrue(self.value(f"%maven commons-io:commons-io:2.20.0\n{source}").endswith("commons-io-2.20.0.jar"))

    def test_maven_fetches_over_http(self):
        version = self.folder / "sample/served/1"
        version.mkdir(parents=True)
        (version / "served-1.pom").write_text(
            "<project><modelVersion>4.0.0</modelVersion><groupId>sample</groupId><artifactId>served</artifactId>"
            "<version>1</version></project>"
        )
        word = str(uuid.uuid4())
        pack(version / "served-1.jar", {"word.txt": word})
        files = functools.partial(QuietFiles, directory=self.folder)
        with http.server.ThreadingHTTPServer(("127.0.0.1", 0), files) as server, kernel("nadir") as client:
            threading.Thread(target=server.serve_forever, daemon=True).start()
            self.addCleanup(server.shutdown)
            # A home of its own has no mirrors, and keeps the sample out of the user's repository.
            run(client, f'System.setProperty("user.home", "{self.folder}");')
            run(client, f"%mavenRepo served http://127.0.0.1:{server.server_port}\n%maven sample:served:1")
            read = 'new String(Thread.currentThread().getContextClassLoader().getResourceAsStream("word.txt").readAllBytes())'
            self.assertEqual([{"text/plain": word}], run(client, read))


if __name__ == "__main__":
    unittest.main()
