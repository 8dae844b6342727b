"""Run by FreeCAD's real window for the benchmark. Times each change of a parameter until the view has been painted."""

import json
import os
import time
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from freecad.gapfab import model, panel


def cpu() -> float:
    """This process's time with that of the programs it has waited for."""
    return sum(os.times()[:4])


def main() -> None:
    try:
        document = FreeCAD.newDocument()
        design = model.from_template(document, "quadruplet")
        view = FreeCADGui.ActiveDocument.ActiveView
        view.fitAll()
        runs = []
        for _ in range(7):
            QtGui.QApplication.processEvents()
            while panel.get().jobs:
                QtGui.QApplication.processEvents(QtCore.QEventLoop.WaitForMoreEvents)
            before, start, start_cpu = model.plates(design)["base"].Shape.Volume, time.perf_counter(), cpu()
            design.pin_height += 0.01
            document.recompute()
            view.redraw()
            FreeCADGui.updateGui()
            FreeCADGui.getMainWindow().repaint()
            runs.append([time.perf_counter() - start, cpu() - start_cpu])
            assert model.plates(design)["base"].Shape.Volume > before
        Path("times.json").write_text(json.dumps(runs))
    finally:
        for name in FreeCAD.listDocuments():
            FreeCAD.closeDocument(name)
        FreeCADGui.getMainWindow().close()


QtCore.QTimer.singleShot(0, main)
