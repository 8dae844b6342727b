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


def axes_of(widget: Any) -> Any:
    canvas, = (child for child in widget.findChildren(QtGui.QWidget) if hasattr(child, "figure"))
    return canvas.figure.axes[0]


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
    button, = (tool for tool in panel.get().findChildren(QtGui.QToolButton) if tool.text() == "Home")
    home = WINDOW.grab(QtCore.QRect(button.mapTo(WINDOW, QtCore.QPoint()), button.size())).toImage()
    shades = [home.pixelColor(x, y).value() for x in range(home.width()) for y in range(home.height())]
    assert max(shades) - min(shades) > 128, "the plot's tools cannot be seen"
    screenshot("quadruplet")

    open_design(CASES / "iris.json")
    plotted = [10 ** (line.get_ydata()[0] / 20) for line in axes_of(result("VerifyAsMade", "Response")).lines]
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
    shown = result("Stopband", "Stopband")
    (low, high, _), = cells(shown)
    assert math.dist([float(low), float(high)], [29.82, 46.26]) < 0.2, (low, high)
    modes = axes_of(shown).lines[0].get_ydata()
    assert min(modes) < 30 < 46 < max(modes) and not any(30 < mode < 46 for mode in modes) and len(axes_of(shown).patches) == 1
    open_design(Path(__file__).with_name("box.json"))
    (frequency, *_), = cells(result("Resonances", "Resonances"))
    assert abs(float(frequency) - 21.199) < 0.01, frequency


def study() -> None:
    def draft(form: Any) -> None:
        form.accuracy.setCurrentText("draft")
        screenshot("study-form")
        form.accept()

    def vary(form: Any) -> None:
        form.first.setText("9,5")
        form.last.setText("10")
        form.count.setValue(2)
        form.of.setCurrentText("resonances")
        draft(form)

    def few(form: Any) -> None:
        form.samples.setValue(50)
        form.checks.setValue(0)
        draft(form)

    shown = result("Sweep", "Sweep", vary)
    swept = axes_of(shown).lines[0].get_ydata()
    assert math.dist(swept, [299.792 / 2 * math.hypot(1 / length, 1 / 10) for length in (9.5, 10)]) < 0.02, swept
    assert [row[0] for row in cells(shown)] == ["9.5", "10"]

    open_design(CASES / "iris.json")
    shown = result("Tolerance", "Tolerances", few)
    assert "Yield: " in shown.findChild(QtGui.QPlainTextEdit).toPlainText()
    assert "Plate spacing" in [row[0] for row in cells(shown)]
    with mock.patch.object(QtGui.QFileDialog, "getSaveFileName", return_value=(os.path.abspath("yield.html"), "")), \
            mock.patch.object(QtGui.QDesktopServices, "openUrl") as opened:
        shown.findChild(QtGui.QPushButton).click()
    assert opened.called and "Plate spacing" in Path("yield.html").read_text(encoding="utf-8")

    with mock.patch.object(QtGui.QFileDialog, "getOpenFileName", return_value=(str(CASES / "iris.s2p"), "")):
        measured, predicted, *_ = axes_of(result("Measured", "Measurement")).lines
    assert abs(measured.get_ydata()[0] - predicted.get_ydata()[0]) < 0.3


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


def antenna() -> None:
    def fill(form: Any) -> None:
        form.fields["bandwidth"].setValue(0.2)
        form.fields["order"].setText("1")
        screenshot("antenna-form")
        form.accept()

    rows = cells(result("Antenna", "Synthesis", fill))
    assert [row[0] for row in rows[:4]] == ["return loss", "9.9", "10.1", "10"], rows

    # openEMS gives this slot 6.6 dBi, and it is matched at 9.55 GHz.
    open_design(CASES.with_name("antennas") / "plain-slot.json")
    result("Verify", "Response")
    tabs = panel.get().tabs
    shown, = (tabs.widget(index) for index in range(tabs.count()) if tabs.tabText(index) == "Radiation")
    tabs.setCurrentWidget(shown)
    screenshot("cuts")
    plots = shown.findChild(QtGui.QStackedWidget)
    peak = max(max(line.get_ydata()) for line in axes_of(plots.currentWidget()).lines)
    shown.findChild(QtGui.QComboBox).setCurrentText("Gain against frequency")
    screenshot("gain")
    realised, _ = axes_of(plots.currentWidget()).lines
    assert abs(peak - 6.6) < 0.5 and abs(max(realised.get_ydata()) - 6.6) < 0.5, (peak, realised.get_ydata())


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
        slow = () if os.environ.get("GAPFAB_BRIEF") else (study, synthesise_and_tune)
        for step in (new_edit_and_reopen, cancel, analyse_and_export, *slow, antenna, missing_program):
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
