"""Run by FreeCAD's real window in a scratch folder, with the workbench installed. It leaves its verdict in verdict.txt."""

from __future__ import annotations

import math
import os
import time
import traceback
from pathlib import Path
from typing import Any, Callable
from unittest import mock

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from freecad.gapfab import model, panel, program

CASES = Path(__file__).parents[2] / "tests" / "cases"
WINDOW = FreeCADGui.getMainWindow()


def wait(until: Callable[[], object] = lambda: not panel.get().jobs) -> None:
    """Runs the event loop until the condition has held twice running, since one event often posts the next."""
    deadline, held = time.monotonic() + 180, 0
    while held < 2:
        loop = QtCore.QEventLoop()
        QtCore.QTimer.singleShot(100, loop.quit)
        loop.exec_()
        held = held + 1 if until() else 0
        assert time.monotonic() < deadline, "timed out"


def screenshot(name: str) -> None:
    if folder := os.environ.get("GAPFAB_SCREENSHOTS"):
        for _ in range(3):
            wait(lambda: True)
        QtGui.QApplication.primaryScreen().grabWindow(0).save(str(Path(folder, f"freecad-{name}.png")))


def run(command: str, answer: Callable[[Any], None] | None = None) -> None:
    """Runs a command as its button does, and answers the dialog that it opens."""
    def reply() -> None:
        dialog = QtGui.QApplication.activeModalWidget()
        if dialog is not None and answer is not None:
            timer.stop()
            answer(dialog)

    timer = QtCore.QTimer()
    timer.timeout.connect(reply)
    timer.start(100)
    FreeCADGui.runCommand(f"GapFab_{command}")
    timer.stop()


def open_design(path: Path) -> Any:
    document = FreeCAD.newDocument()
    with mock.patch.object(QtGui.QFileDialog, "getOpenFileName", return_value=(str(path), "")):
        run("Open")
    wait()
    return document.Design


def result(command: str, tab: str, answer: Callable[[Any], None] | None = None) -> Any:
    run(command, answer)
    wait()
    tabs = panel.get().tabs
    assert tabs.tabText(tabs.currentIndex()) == tab and not panel.get().status.text(), panel.get().status.text()
    screenshot(command.lower())
    return tabs.currentWidget()


def cells(widget: Any) -> list[list[str]]:
    table = widget.findChild(QtGui.QTableWidget)
    return [[table.item(row, place).text() for place in range(table.columnCount())] for row in range(table.rowCount())]


def new_edit_and_reopen() -> None:
    def choose(dialog: Any) -> None:
        choices = dialog.findChild(QtGui.QListWidget)
        choices.setCurrentItem(choices.findItems("quadruplet\n", QtCore.Qt.MatchStartsWith)[0])
        screenshot("new")
        dialog.accept()

    run("New", choose)
    wait()
    document = FreeCAD.ActiveDocument
    design = document.Design
    assert " can be made" in panel.get().verdict.text(), panel.get().verdict.text()
    screenshot("part")

    table = panel.get().parameters
    panel.get().tabs.setCurrentWidget(table)
    row = table.findItems("iris_opening", QtCore.Qt.MatchExactly)[0].row()
    table.item(row, 1).setText("1000")
    wait(lambda: "could not be recomputed" in panel.get().verdict.text())
    assert model.findings(design) is None
    screenshot("parameters")
    WINDOW.findChild(QtGui.QDockWidget, "Report view").hide()

    # No cutter fits this opening. The check must follow the edit without being asked.
    before = model.plates(design)["base"].Shape.Volume
    table.item(row, 1).setText("0,125")
    wait(lambda: model.findings(design) and not panel.get().jobs)
    assert design.iris_opening == 0.125
    panel.get().tabs.setCurrentIndex(0)
    assert model.plates(design)["base"].Shape.Volume > before
    assert "cannot be made" in panel.get().verdict.text(), panel.get().verdict.text()
    assert design.ViewObject.Proxy.markers.getNumChildren() > 0
    panel.get().findings.setCurrentRow(0)
    screenshot("findings")

    listed = panel.get().findings.count()
    document.saveAs(os.path.abspath("pièce.FCStd"))
    FreeCAD.closeDocument(document.Name)
    assert panel.get().findings.count() == 0
    design = FreeCAD.openDocument(os.path.abspath("pièce.FCStd")).Design
    wait()
    assert panel.get().findings.count() == listed > 0
    assert design.ViewObject.Proxy.markers.getNumChildren() > 0
    assert len(design.ViewObject.claimChildren()) == 2
    screenshot("reopened")


def cancel() -> None:
    tabs = panel.get().tabs.count()
    run("Verify")
    (job, row), = panel.get().jobs.items()
    row.button.click()
    wait()
    assert job.result is None and not os.path.exists(job.folder) and panel.get().tabs.count() == tabs
    assert "cancelled" in panel.get().status.text()


def analyse_and_export() -> None:
    design = FreeCAD.ActiveDocument.Design
    design.iris_opening = next(p["value"] for p in model.parameters(design) if p["name"] == "iris_opening")
    design.Document.recompute()
    FreeCADGui.Selection.addSelection(design)
    FreeCADGui.ActiveDocument.ActiveView.fitAll()
    notes = result("Verify", "Response").findChild(QtGui.QLabel).text()
    assert "against a limit" in notes, notes
    screenshot("quadruplet")

    open_design(CASES / "iris.json")
    canvas, = (child for child in result("VerifyAsMade", "Response").findChildren(QtGui.QWidget) if hasattr(child, "figure"))
    plotted = [10 ** (line.get_ydata()[0] / 20) for line in canvas.figure.axes[0].lines]
    peer = [float(word) for word in (CASES / "iris.s2p").read_text().splitlines()[2].split()]
    assert math.dist(plotted, [math.hypot(*peer[1:3]), math.hypot(*peer[3:5])]) < 0.02, (plotted, peer)
    assert {"cnc-brass", "polyjet-copper"} <= set(cells(result("Compare", "Compare"))[0])
    with mock.patch.object(QtGui.QFileDialog, "getExistingDirectory", return_value=os.getcwd()):
        result("Export", "Package")
    assert {"report.html", "base.step", "response.s2p"} <= set(os.listdir("iris-package"))
    with mock.patch.object(QtGui.QFileDialog, "getSaveFileName", return_value=("copy.json", "")):
        run("Save")
    assert Path("copy.json").read_text() == (CASES / "iris.json").read_text()
    result("Check", "Findings")

    open_design(CASES / "cell-square-pin.json")
    assert cells(result("Stopband", "Stopband"))
    open_design(Path(__file__).with_name("box.json"))
    (frequency, *_), = cells(result("Resonances", "Resonances"))
    assert abs(float(frequency) - 21.199) < 0.01, frequency


def synthesise_and_tune() -> None:
    def fill(form: Any) -> None:
        for name, value in {"centre": 35, "bandwidth": 0.7, "order": 2, "return-loss": 15}.items():
            form.fields[name].setValue(value)
        screenshot("form")
        form.accept()

    for command, tab, answer in (("Filter", "Synthesis", fill), ("Tune", "Tuning", None)):
        documents = len(FreeCAD.listDocuments())
        rows = cells(result(command, tab, answer))
        assert [row[0] for row in rows[:4]] == ["return loss", "34.65", "35.35", "15"] and rows[-1][0] == "yes", rows
        assert len(FreeCAD.listDocuments()) == documents + 1 and model.plates(FreeCAD.ActiveDocument.Design)["lid"].Shape.Solids


def missing_program() -> None:
    said = []

    def read(dialog: Any) -> None:
        said.append(dialog.text())
        screenshot("missing")
        dialog.accept()

    with mock.patch.object(program.os.path, "isfile", return_value=False):
        run("New", read)
    assert said == [program.MISSING]


def main() -> None:
    try:
        WINDOW.setGeometry(QtGui.QApplication.primaryScreen().geometry())
        FreeCADGui.activateWorkbench("GapFabWorkbench")
        for dock in WINDOW.findChildren(QtGui.QDockWidget):
            dock.setVisible(dock.objectName() in ("Combo View", "Model", "GapFabPanel"))
        for step in (new_edit_and_reopen, cancel, analyse_and_export, synthesise_and_tune, missing_program):
            step()
        verdict = "PASSED"
    except Exception:
        verdict = traceback.format_exc()
        screenshot("failure")
    Path("verdict.txt").write_text(verdict, encoding="utf-8")
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
    WINDOW.close()


QtCore.QTimer.singleShot(0, main)
