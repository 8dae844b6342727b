"""Run by freecadcmd in a scratch folder, with the workbench installed. The last line printed is the verdict."""

import math
import os
import shutil
import unittest
from pathlib import Path
from typing import Any
from unittest import mock

import FreeCAD
from freecad.gapfab import model, program

BLOCK = Path(__file__).with_name("block.json")


def volume(design: Any, plate: str = "base") -> float:
    shape = model.plates(design)[plate].Shape
    assert shape.isValid() and shape.ShapeType == "Solid"
    return float(shape.Volume)


class Documents(unittest.TestCase):
    def setUp(self) -> None:
        self.document = FreeCAD.newDocument()

    def test_a_part_follows_its_parameters_and_reopens_without_its_file(self) -> None:
        Path("mon bloc é.json").write_text(BLOCK.read_text(encoding="utf-8"), encoding="utf-16")
        design = model.from_file(self.document, "mon bloc é.json")
        os.remove("mon bloc é.json")
        self.assertAlmostEqual(volume(design), 240 * 6 + 4 * 2, 6)
        self.assertAlmostEqual(volume(design, "lid"), 240 * 4, 6)

        design.height = 2.125
        design.p_Label = 7.0
        self.document.recompute()
        self.assertAlmostEqual(volume(design), 240 * 8 + 4 * 2.125, 6)
        self.assertEqual(design.slab, 8)

        self.document.saveAs(os.path.abspath("pièce.FCStd"))
        FreeCAD.closeDocument(self.document.Name)
        document = FreeCAD.openDocument(os.path.abspath("pièce.FCStd"))
        design = document.Design
        self.assertEqual((design.Label, design.d_calage, design.State), ("<b>bloc é</b>", -1.5, ["Up-to-date"]))
        self.assertAlmostEqual(volume(design), 240 * 8 + 4 * 2.125, 6)
        design.height = 1.0
        design.d_calage = -2.0
        document.recompute()
        self.assertAlmostEqual(volume(design), 240 * 8 + 4, 6)

        model.save_file(design, "saved.json")
        expected = BLOCK.read_text(encoding="utf-8").replace('2, "Label": 5, "décalage": -1.5', '1, "Label": 7, "décalage": -2')
        self.assertEqual(Path("saved.json").read_text(encoding="utf-8"), expected)

    def test_a_document_of_format_1_from_freecad_0_20_opens_whole(self) -> None:
        document = FreeCAD.openDocument(str(shutil.copy(BLOCK.with_name("format-1.FCStd"), ".")))
        design = document.Design
        self.assertEqual((design.height, design.d_calage, design.Process, design.Post), (2.125, -2, "polyjet-copper", "fanuc"))
        self.assertAlmostEqual(volume(design), 240 * 6 + 4 * 2.125, 6)
        design.p_Label = 7.0
        document.recompute()
        self.assertAlmostEqual(volume(design), 240 * 8 + 4 * 2.125, 6)

    def test_a_bad_value_is_an_error_that_keeps_the_last_solids(self) -> None:
        design = model.from_file(self.document, str(BLOCK))
        design.height = -1.0
        self.document.recompute()
        self.assertIn("Invalid", design.State)
        self.assertAlmostEqual(volume(design), 240 * 6 + 4 * 2, 6)
        design.height = 3.0
        self.document.recompute()
        self.assertAlmostEqual(volume(design), 240 * 6 + 4 * 3, 6)

    def test_undo_a_spreadsheet_and_a_moved_plate_work_as_for_any_object(self) -> None:
        self.document.UndoMode = 1
        design = model.from_file(self.document, str(BLOCK))
        lid = model.plates(design)["lid"]
        lid.Placement.Base.z = 10
        self.document.openTransaction("edit")
        design.p_Label = 9.0
        self.document.recompute()
        self.document.commitTransaction()
        self.document.undo()
        self.document.recompute()
        self.assertAlmostEqual(volume(design), 240 * 6 + 4 * 2, 6)
        self.assertEqual(design.slab, 6)

        sheet = self.document.addObject("Spreadsheet::Sheet", "Sheet")
        sheet.set("A1", "1.25")
        design.setExpression("height", "Sheet.A1")
        self.document.recompute()
        self.assertAlmostEqual(volume(design), 240 * 6 + 4 * 1.25, 6)
        self.assertAlmostEqual(lid.Shape.BoundBox.ZMin, 13.556, 6)

    def test_a_through_pocket_is_a_hole_in_the_solid_at_any_thickness(self) -> None:
        pocket = '{"type": "pocket", "at": [5, 0], "size": [6, 2], "corner_radius": 1, "through": true}, '
        text = BLOCK.read_text(encoding="utf-8").replace('"features": [', '"features": [' + pocket)
        Path("open.json").write_text(text, encoding="utf-8")
        design = model.from_file(self.document, "open.json")
        for slab in (6, 3):
            design.p_Label = slab - 1.0
            self.document.recompute()
            self.assertAlmostEqual(volume(design), (240 - 8 - math.pi) * slab + 4 * 2, 6)
        self.assertNotIn("error", [entry["severity"] for entry in model.check(design)])

    def test_a_bad_file_adds_nothing(self) -> None:
        Path("bad.json").write_text('{\n"gapfab": 1,\n"plats": {}}')
        with self.assertRaisesRegex(program.ProgramError, r"bad\.json:3.*plates"):
            model.from_file(self.document, "bad.json")
        self.assertEqual(self.document.Objects, [])

    def test_a_template_can_be_made_until_its_parameters_change(self) -> None:
        self.assertIn("quadruplet", [template["name"] for template in model.templates()])
        design = model.from_template(self.document, "quadruplet")
        self.assertNotIn("error", [entry["severity"] for entry in model.check(design)])
        before = volume(design)
        design.pin_height += 0.05
        self.document.recompute()
        self.assertGreater(volume(design), before + 0.1)
        self.assertIsNone(model.findings(design))

    def test_a_missing_program_says_how_to_get_it(self) -> None:
        with mock.patch.object(program, "_recorded", lambda: program.Program([], {})), \
                mock.patch.object(shutil, "which", return_value=None), \
                self.assertRaisesRegex(program.ProgramError, "dotnet tool install"):
            model.from_file(self.document, str(BLOCK))


outcome = unittest.TextTestRunner().run(unittest.defaultTestLoader.loadTestsFromTestCase(Documents))
print("PASSED" if outcome.wasSuccessful() and outcome.testsRun else "FAILED", flush=True)
