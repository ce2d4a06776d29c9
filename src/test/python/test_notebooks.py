"""Runs every notebook through nbclient, against the kernel named nadir on JUPYTER_PATH."""

import subprocess
import tempfile
import unittest
from pathlib import Path

import nbformat
from nbclient import NotebookClient

FOLDER = Path(__file__).resolve().parents[3] / "notebooks"


def execute(notebook, **options):
    return NotebookClient(notebook, timeout=600, resources={"metadata": {"path": FOLDER}}, **options).execute()


def forms(output):
    data = output.get("data", {})
    return {mime: mime.startswith("image/") or value for mime, value in data.items() if "jupyter.widget" not in mime}


def texts(cell):
    """What a cell shows, without pictures' pixels, widgets or cleared progress lines, and however its streams were cut."""
    printed = "".join(output.text for output in cell.outputs if output.output_type == "stream")
    shown = [
        (output.output_type, output.get("evalue"), forms(output))
        for output in cell.outputs
        if output.output_type != "stream" and output.get("data") != {"text/plain": ""}
    ]
    return printed, shown


class Notebooks(unittest.TestCase):
    maxDiff = None

    def test_jupyter_shows_what_nadir_run_saved(self):
        paths = sorted(FOLDER.glob("*.ipynb"))
        self.assertIn(FOLDER / "tour.ipynb", paths)
        for path in paths:
            with self.subTest(path.name):
                saved = nbformat.read(path, 4)
                nbformat.validate(saved)
                fresh = execute(nbformat.read(path, 4))
                for before, after in zip(saved.cells, fresh.cells):
                    if before.cell_type == "code":
                        # nbgrader gives no marks to a cell that writes to stderr.
                        self.assertNotIn("stderr", [output.get("name") for output in after.outputs], before.source)
                        self.assertEqual(texts(before), texts(after), before.source)

    def test_a_students_copy_compiles_and_earns_no_marks(self):
        with tempfile.TemporaryDirectory() as copies:
            subprocess.run([FOLDER.parent / "nadir", "assign", FOLDER, "--out", copies], check=True, capture_output=True)
            for path in sorted(Path(copies).glob("[0-9]*.ipynb")):
                with self.subTest(path.name):
                    self.assertNotRegex(path.read_text("utf-8"), "SOLUTION|HIDDEN")
                    copy = nbformat.read(path, 4)
                    nbformat.validate(copy)
                    for cell in execute(copy, allow_errors=True).cells:
                        errors = [output.evalue for output in cell.get("outputs", []) if output.output_type == "error"]
                        graded = cell.metadata.get("nbgrader", {}).get("grade", False)
                        self.assertEqual([True] if graded else [], ["Not implemented yet" in error for error in errors], (cell.source, errors))
