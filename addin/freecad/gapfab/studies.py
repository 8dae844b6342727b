"""Stopbands, yield, sweeps and diagnosis: the options that each needs, and how its answer is shown."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any, Callable, Sequence

import FreeCADGui
from PySide import QtCore, QtGui

from . import forms, model, panel, program, results
from .study_forms import SweepForm, ToleranceForm

PAGE = "page.html"
TOUCHSTONE_FILES = "Touchstone (*.s1p *.s2p *.s3p *.s4p *.ts *.S1P *.S2P *.S3P *.S4P);;All files (*)"

# For an answer: some lines of text, then widgets.
View = tuple[list[str], list[Any]]


def stopband(design: Any) -> None:
    _start("Stopband", design, "stopband", model.process_options(design), _stopbands)


def tolerance(design: Any) -> None:
    form = ToleranceForm(FreeCADGui.getMainWindow())
    if form.exec_():
        _start("Tolerances", design, "tolerance", [*form.options(), *model.shop_options(design)], _tolerances)


def sweep(design: Any) -> None:
    free = {entry["name"]: getattr(design, entry["property"]) for entry in model.parameters(design) if not entry["derived"]}
    if not free:
        raise program.ProgramError('The design has no parameter to vary. Add "parameters" to its file, and open it again.')
    form = SweepForm(FreeCADGui.getMainWindow(), free)
    if form.exec_():
        _start("Sweep", design, "sweep", [*form.options(), *model.shop_options(design)], _points)


def measured(design: Any) -> None:
    if path := QtGui.QFileDialog.getOpenFileName(FreeCADGui.getMainWindow(), "Open a measurement", "", TOUCHSTONE_FILES)[0]:
        _start("Measurement", design, "measured", [str(Path(path).absolute()), *model.shop_options(design)], _diagnosis)


def _start(title: str, design: Any, command: str, options: Sequence[str], view: Callable[[dict[str, Any]], View]) -> None:
    heading = f"{model.describe(design)}, {model.process_options(design)[1]}"
    name = f"{Path(model.file_name(design)).stem}-{command}.html"

    def done(result: dict[str, Any], folder: str) -> None:
        # The job's folder goes when this returns.
        page = Path(folder, PAGE).read_bytes()
        button = QtGui.QPushButton("Save and open the full page…")
        button.clicked.connect(lambda: _save(page, name))
        lines, widgets = view(result)
        notes = results.notes([heading, *lines, *results.remarks(result)])
        panel.get().show_result(title, results.column(button, results.split(notes, *widgets)))

    panel.get().start(title, design, command, [*options, "-o", PAGE], done)


def _save(page: bytes, name: str) -> None:
    if path := QtGui.QFileDialog.getSaveFileName(FreeCADGui.getMainWindow(), "Save the page", name, "Web pages (*.html)")[0]:
        try:
            Path(path).write_bytes(page)
        except OSError as error:
            panel.get().say(f"{path} could not be written: {error.strerror}.")
        else:
            QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(path))


def _stopbands(result: dict[str, Any]) -> View:
    axes, plot = results.chart("Phase along the edge of the Brillouin zone", "Frequency (GHz)")
    modes = [(point["along"], frequency) for point in result["dispersion"] for frequency in point["frequencies_ghz"]]
    axes.plot([along for along, _ in modes], [frequency for _, frequency in modes], "o", markersize=3)
    for band in result["stopbands"]:
        axes.axhspan(band["from_ghz"], band["to_ghz"], color="tab:orange", alpha=0.25, linewidth=0)
    axes.set_xticks(range(len(result["corners"])))
    axes.set_xticklabels(result["corners"])
    if not result["stopbands"]:
        return ["No stopband within the sweep."], [plot]
    return ["Stopbands are shaded."], [results.table(result["stopbands"]), plot]


def _tolerances(result: dict[str, Any]) -> View:
    axes, plot = results.chart("Frequency (GHz)", "Magnitude (dB)")
    for name, levels in result["envelope_db"].items():
        line, = axes.plot(result["frequencies_ghz"], levels["nominal"], label=f"{name.upper()}, with 90 % of parts")
        axes.fill_between(result["frequencies_ghz"], levels["p05"], levels["p95"], color=line.get_color(), alpha=0.3, linewidth=0)
    results.as_levels(axes)
    rows = [{"dimension": entry["name"], "needed_mm": entry["needed_mm"], "process_holds_mm": entry["tolerance_mm"],
             "margin_used": f"{100 * entry['margin_used']:.1f} %"} for entry in result["dimensions"]]
    return [], [results.table(rows), plot]


def _points(result: dict[str, Any]) -> View:
    points = result["points"]
    (name, _), = points[0]["parameters"].items()
    table = results.table([{"value": point["parameters"][name], **point} for point in points])
    table.horizontalHeaderItem(0).setText(name)
    figures = [key for key in points[0] if any(isinstance(point[key], (int, float)) for point in points)]
    if not figures:
        return ["Nothing was found at any point."], [table]
    axes, plot = results.chart(name.replace("$", r"\$"), "")
    line, = axes.plot([point["parameters"][name] for point in points], [0] * len(points), marker="o")
    choice = forms.choice(*map(results.heading, figures))

    def draw(index: int) -> None:
        line.set_ydata([math.nan if point[figures[index]] is None else point[figures[index]] for point in points])
        axes.set_ylabel(choice.itemText(index))
        axes.relim()
        axes.autoscale()
        axes.figure.canvas.draw_idle()

    choice.currentIndexChanged.connect(draw)
    draw(0)
    return [], [table, results.column(choice, plot)]


def _diagnosis(result: dict[str, Any]) -> View:
    axes, plot = results.chart("Frequency (GHz)", "Magnitude (dB)")
    prediction = result["prediction"]
    for port, predicted in enumerate(prediction["levels_db"]):
        levels = [results.decibels(*rows[port][0]) for rows in result["s"]]
        line, = axes.plot(result["frequencies_ghz"], levels, label=f"S{port + 1}1 measured")
        axes.plot(prediction["frequencies_ghz"], predicted, "--", color=line.get_color(), label=f"S{port + 1}1 predicted")
    results.as_levels(axes)
    causes = [{"cause": "; and ".join(fault["description"] for fault in cause["faults"]), "misfit": cause["misfit"]}
              for cause in result["causes"]]
    return [], [*([results.table(causes)] if causes else []), plot]
