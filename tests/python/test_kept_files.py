"""No output destroys an input."""

import os
import tempfile
import unittest
from pathlib import Path

import strata

EDGES = "source,target\na,b\nb,c\n"
CLASSES = "id,class\na,x\nb,y\n"


class KeptFilesTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        Path("e.csv").write_text(EDGES)
        Path("v.csv").write_text(CLASSES)

    def test_a_result_knows_its_inputs_from_another_folder(self):
        with self.assertRaisesRegex(strata.UsageError, "destroy the graph"):
            strata.layout("e.csv", output="e.csv")
        result = strata.layout("e.csv", vertices="v.csv")
        os.chdir(self.folder.parent)
        for name, content in [("e.csv", EDGES), ("v.csv", CLASSES)]:
            self.assertRaisesRegex(strata.UsageError, "destroy", result.save, self.folder / name)
            self.assertEqual((self.folder / name).read_text(), content)

    def test_a_layout_goes_on_in_its_own_file(self):
        strata.layout("e.csv").save("pos.csv")
        before = Path("pos.csv").read_text()
        strata.layout("e.csv", init="pos.csv", method="forceatlas2").save("pos.csv")
        self.assertNotEqual(Path("pos.csv").read_text(), before)
