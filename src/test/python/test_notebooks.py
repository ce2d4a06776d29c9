"""Runs every notebook through nbclient, against the kernel named nadir on JUPYTER_PATH."""

import unittest
from pathlib import Path

import nbformat
from nbclient import NotebookClient

FOLDER = Path(__file__).resolve().parents[3] / "notebooks"


def texts(cell):
    """What a cell shows, without pictures' pixels and however its streams were cut."""
    printed = "".join(output.text for output in cell.outputs if output.output_type == "stream")
    shown = [
        (output.output_type, output.get("evalue"), {mime: mime.startswith("image/") or value for mime, value in output.get("data", {}).items()})
        for output in cell.outputs
        if output.output_type != "stream"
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
                fresh = NotebookClient(nbformat.read(path, 4), timeout=600, resources={"metadata": {"path": FOLDER}}).execute()
                for before, after in zip(saved.cells, fresh.cells):
                    if before.cell_type == "code":
                        # nbgrader gives no marks to a cell that writes to stderr.
                        self.assertNotIn("stderr", [output.get("name") for output in after.outputs], before.source)
                        self.assertEqual(texts(before), texts(after), before.source)
