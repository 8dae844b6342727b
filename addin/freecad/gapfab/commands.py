"""The workbench's commands. A new one is a function and a line in COMMANDS."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable, NamedTuple

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from . import forms, icon, model, panel, program, radiation, results, studies, synthesis_forms

DESIGN_FILES = "GapFab designs (*.json *.jsonc);;All files (*)"


class Command(NamedTuple):
    """FreeCAD calls the methods; the action gets the current design if it needs one."""

    name: str
    title: str
    tip: str
    action: Callable[..., None]
    needs_design: bool = True

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.title, "ToolTip": self.tip, "Pixmap": icon(self.name.lower())}

    def IsActive(self) -> bool:
        return not self.needs_design or current_design() is not None

    def Activated(self) -> None:
        try:
            self.action(*([current_design()] if self.needs_design else []))
        except (program.ProgramError, OSError) as error:
            box = QtGui.QMessageBox(QtGui.QMessageBox.Warning, "GapFab", str(error), parent=_window())
            box.setTextFormat(QtCore.Qt.PlainText)
            box.exec_()


def current_design() -> Any:
    """The selected design or plate's design, else the document's only design."""
    selected = [getattr(item, "Design", item) for item in FreeCADGui.Selection.getSelection()]
    everything = FreeCAD.ActiveDocument.Objects if FreeCAD.ActiveDocument else []
    designs = {item for item in selected if model.is_design(item)} or set(filter(model.is_design, everything))
    return designs.pop() if len(designs) == 1 else None


def new() -> None:
    dialog = QtGui.QDialog(_window(), windowTitle="New design from a template")
    choices = QtGui.QListWidget(wordWrap=True, spacing=3, minimumWidth=520, minimumHeight=320)
    choices.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
    offered = model.templates()
    choices.addItems([f"{template['name']}\n{template['description']}" for template in offered])
    choices.setCurrentRow(0)
    choices.itemDoubleClicked.connect(dialog.accept)
    layout = QtGui.QVBoxLayout(dialog)
    layout.addWidget(choices)
    layout.addWidget(forms.buttons(dialog))
    if dialog.exec_():
        _add(model.from_template, offered[choices.currentRow()]["name"])


def synthesise(make_form: Callable[[Any, list[str]], synthesis_forms.SynthesisForm]) -> None:
    form = make_form(_window(), program.run(["copy"])["processes"])
    if form.exec_():
        name = f"{form.kind.currentData()}.json"
        done = _adopt("Synthesis", name, {"Process": form.process.currentText()})
        panel.get().start("Synthesis", None, "synth", [*form.arguments(), "-o", name], done)


def tune(design: Any) -> None:
    name = "tuned/" + model.file_name(design)
    done = _adopt("Tuning", name, {key: getattr(design, key) for key in ("Process", "ProcessFile", "Post", "ToolLibrary")})
    panel.get().start("Tuning", design, "tune", ["-o", name, *model.shop_options(design)], done)


def _adopt(title: str, name: str, properties: dict[str, str]) -> panel.Done:
    """Opens the design that a job wrote as a new document, and shows how it fares."""

    def done(result: dict[str, Any], folder: str) -> None:
        FreeCAD.newDocument()
        _add(lambda document, path: model.from_file(document, path, **properties), str(Path(folder, name)))
        verdict = f"{result['name']} {'passes' if result['passed'] else 'falls short'} as made by {result['process']}."
        table = results.table(result["specification"]["requirements"], turned=True)
        panel.get().show_result(title, results.column(results.label("\n".join([verdict, *results.remarks(result)])), table))

    return done


def open_design() -> None:
    if path := QtGui.QFileDialog.getOpenFileName(_window(), "Open a design", "", DESIGN_FILES)[0]:
        _add(model.from_file, path)


def save_design(design: Any) -> None:
    if path := QtGui.QFileDialog.getSaveFileName(_window(), "Save the design file", design.FileName, DESIGN_FILES)[0]:
        model.save_file(design, path)


def check(design: Any) -> None:
    panel.get().show()
    panel.get().tabs.setCurrentIndex(0)
    panel.get().check(design)


def verify(design: Any, as_made: bool = False) -> None:
    heading = f"{model.describe(design)}, {model.process_options(design)[1]}, as {'made' if as_made else 'drawn'}"
    ports = len(model.run(design, "expand").get("ports", []))
    name = f"response.s{max(ports, 1)}p"

    def done(result: dict[str, Any], folder: str) -> None:
        if result.get("gain"):
            panel.get().show_result("Radiation", radiation.view(heading, result))
        else:
            panel.get().drop_result("Radiation")
        frequencies, curves = _levels(Path(folder, name), ports)
        notes = results.label("\n".join([heading, *results.remarks(result)]))
        panel.get().show_result("Response", results.column(notes, results.plot(frequencies, curves)))

    options = ["-o", name, *model.shop_options(design), *(["--as-made"] if as_made else [])]
    panel.get().start("Verify", design, "verify", options, done)


def tabulate(title: str, command: str, key: str, options: Callable[[Any], list[str]],
             turned: bool = False) -> Callable[[Any], None]:
    """An action that runs a command and shows one list of its answer as a table."""

    def action(design: Any) -> None:
        heading = model.describe(design)

        def done(result: dict[str, Any], folder: str) -> None:
            notes = [heading, *([] if result[key] else [f"No {key} within the sweep."]), *results.remarks(result)]
            table = results.table(result[key], turned)
            panel.get().show_result(title, results.column(results.label("\n".join(notes)), table))

        panel.get().start(title, design, command, options(design), done)

    return action


def export(design: Any) -> None:
    parent = QtGui.QFileDialog.getExistingDirectory(_window(), "Choose where the package's folder goes")
    if not parent:
        return
    target = Path(parent, f"{Path(design.FileName).stem}-package")
    heading = model.describe(design)

    def done(result: dict[str, Any], folder: str) -> None:
        errors = [entry["message"] for entry in result["findings"] if entry["severity"] == "error"]
        lines = [heading, f"The package is in {target}.", *(["It cannot be made as it is:"] if errors else []), *errors]
        button = QtGui.QPushButton("Open the report")
        report = QtCore.QUrl.fromLocalFile(str(target / "report.html"))
        button.clicked.connect(lambda: QtGui.QDesktopServices.openUrl(report))
        files = QtGui.QListWidget()
        files.addItems(sorted(result["files"]))
        panel.get().show_result("Package", results.column(results.label("\n".join(lines)), button, files))

    options = ["-o", str(target), *model.shop_options(design), "--post", design.Post]
    panel.get().start("Export", design, "build", options, done)


def locate() -> None:
    if path := QtGui.QFileDialog.getOpenFileName(_window(), "Where is the gapfab program?")[0]:
        FreeCAD.ParamGet(program.PREFERENCES).SetString("Program", path)
        panel.get().say("")


def _rivals(design: Any) -> list[str]:
    """The design's own process, against milled brass and plated polymer."""
    processes = dict.fromkeys([model.process_options(design)[1], "cnc-brass", "polyjet-copper"])
    return [*(f"--process={name}" for name in processes), *model.shop_options(design)[2:]]


COMMANDS = [
    Command("New", "New from a template…", "Start a part from a ready design", new, False),
    Command("Filter", "New filter…", "Design a band-pass filter from its specification",
            lambda: synthesise(synthesis_forms.for_filter), False),
    Command("Antenna", "New antenna…", "Design a slot antenna or a filtering antenna from its specification",
            lambda: synthesise(synthesis_forms.for_antenna), False),
    Command("Open", "Open a design…", "Bring a design file into the document", open_design, False),
    Command("Save", "Save the design file…", "Write the design with its parameters as they now stand", save_design),
    Command("Check", "Check", "Find out whether the part can be made by its process", check),
    Command("Verify", "Verify", "Solve the part as drawn and plot its S-parameters and any far field", verify),
    Command("VerifyAsMade", "Verify as made", "Solve the part as its process will make it",
            lambda design: verify(design, as_made=True)),
    Command("Tune", "Tune", "Make a copy whose part meets its specification as made by its process", tune),
    Command("Compare", "Compare processes", "Set mass and loss side by side for milled and printed parts",
            tabulate("Compare", "compare", "processes", _rivals, turned=True)),
    Command("Stopband", "Stopband", "Take the outline as one period of a lattice and find its stopbands", studies.stopband),
    Command("Resonances", "Resonances", "Find the resonances within the sweep, with their Q",
            tabulate("Resonances", "resonances", "resonances", model.process_options)),
    Command("Sweep", "Sweep a parameter…", "Solve the design over a range of one parameter", studies.sweep),
    Command("Tolerance", "Tolerances and yield…", "Find the yield, and the tolerances that decide it", studies.tolerance),
    Command("Measured", "Diagnose a measurement…", "Set a Touchstone file beside the prediction, and find what went wrong",
            studies.measured),
    Command("Export", "Export the package…", "Write models, programs, the response and the report", export),
    Command("Locate", "Locate the program…", "Say where the gapfab program is", locate, False),
]


def _window() -> Any:
    return FreeCADGui.getMainWindow()


def _add(make: Callable[[Any, str], Any], source: str) -> None:
    document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    document.openTransaction("Add a GapFab design")
    try:
        design = make(document, source)
    except Exception:
        document.abortTransaction()
        raise
    document.commitTransaction()
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(design)
    for view in FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor"):
        # From well above, so that the pins do not hide one another.
        view.setCameraOrientation(FreeCAD.Rotation(25, 0, 35).Q)
        view.fitAll()


def _levels(touchstone: Path, ports: int) -> tuple[list[float], dict[str, list[float]]]:
    """The frequencies, and what leaves each port in dB for a wave into the first, from a file as gapfab writes it."""
    lines = touchstone.read_text(encoding="utf-8").splitlines()
    numbers = [float(word) for line in lines if not line.startswith(("!", "#")) for word in line.split()]
    stride = 1 + 2 * ports * ports
    curves = {}
    for port in range(ports):
        # Touchstone lists a two-port by columns, and all others by rows.
        first = 1 + 2 * port * (1 if ports == 2 else ports)
        pairs = zip(numbers[first::stride], numbers[first + 1::stride])
        curves[f"S{port + 1}1"] = [results.decibels(*pair) for pair in pairs]
    return numbers[::stride], curves
