"""Widgets that show what the program answered."""

from __future__ import annotations

import math
from typing import Any, Sequence

from PySide import QtCore, QtGui

UNITS = {"ghz": "GHz", "mhz": "MHz", "db": "dB", "dbi": "dBi", "g": "g", "mm": "mm", "mm2": "mm²", "mm3": "mm³",
         "um": "µm", "min": "min", "cm3": "cm³", "db/cm": "dB/cm"}

# Pixels across a list's row that any theme may keep from its icon and text.
ROW_PADDING = 24


def label(text: str) -> Any:
    """Qt would otherwise read a name that looks like HTML as HTML."""
    widget = QtGui.QLabel(wordWrap=True, textFormat=QtCore.Qt.PlainText, text=text)
    widget.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    return widget


def notes(lines: Sequence[str]) -> Any:
    """Text that scrolls, so that a long answer leaves room for its plot."""
    widget = QtGui.QPlainTextEdit("\n".join(lines))
    widget.setReadOnly(True)
    return widget


class WrappedRows(QtGui.QStyledItemDelegate):
    """Makes a list's rows as tall as their wrapped text. Qt leaves the icon out when it measures, and cuts off the last line."""

    def sizeHint(self, option: Any, index: Any) -> Any:
        view = self.parent()
        width = view.viewport().width() - 2 * view.spacing()
        room = QtCore.QRect(0, 0, width - option.decorationSize.width() - ROW_PADDING, 0)
        text = option.fontMetrics.boundingRect(room, QtCore.Qt.TextWordWrap, index.data())
        return QtCore.QSize(width, text.height() + ROW_PADDING // 3)


def remarks(result: dict[str, Any]) -> list[str]:
    return [*(entry["message"] for entry in result.get("findings", [])), *result.get("notes", [])]


def split(*widgets: Any) -> Any:
    """Widgets one above another, with handles to share out the room. The last starts with the most."""
    splitter = QtGui.QSplitter(QtCore.Qt.Vertical)
    for widget in widgets:
        splitter.addWidget(widget)
    splitter.setSizes([*(150 for _ in widgets[1:]), 400])
    return splitter


def column(*widgets: Any) -> Any:
    """Widgets one above another. The last takes the spare room."""
    holder = QtGui.QWidget()
    layout = QtGui.QVBoxLayout(holder)
    layout.setContentsMargins(4, 4, 4, 4)
    for widget in widgets:
        layout.addWidget(widget, int(widget is widgets[-1]))
    return holder


def table(records: Sequence[dict[str, Any]], turned: bool = False) -> Any:
    """A row for each record, or a column if turned. Keys that end in a unit, as mass_g does, become headings."""
    plain = (key for record in records for key, value in record.items() if isinstance(value, (str, int, float)))
    keys = list(dict.fromkeys(plain))
    cells = [[_cell(record.get(key)) for key in keys] for record in records]
    if turned:
        cells = [list(row) for row in zip(*cells)]
    widget = QtGui.QTableWidget(len(cells), len(cells[0]) if cells else 0)
    widget.setEditTriggers(QtGui.QAbstractItemView.NoEditTriggers)
    (widget.setVerticalHeaderLabels if turned else widget.setHorizontalHeaderLabels)([heading(key) for key in keys])
    (widget.horizontalHeader() if turned else widget.verticalHeader()).hide()
    for row, texts in enumerate(cells):
        for place, text in enumerate(texts):
            widget.setItem(row, place, QtGui.QTableWidgetItem(text))
    widget.resizeColumnsToContents()
    return widget


def plot(frequencies: Sequence[float], curves: dict[str, list[float]]) -> Any:
    """Levels in dB."""
    axes, widget = chart("Frequency (GHz)", "Magnitude (dB)")
    for name, levels in curves.items():
        axes.plot(frequencies, levels, label=name, marker="o" if len(levels) == 1 else "")
    as_levels(axes)
    return widget


def as_levels(axes: Any) -> None:
    """Limits and a legend for the curves in dB that have been drawn."""
    axes.set_ylim(max(-80, axes.get_ylim()[0]), 2)
    axes.legend(fontsize="small")


def decibels(real: float, imaginary: float) -> float:
    return 20 * math.log10(max(math.hypot(real, imaginary), 1e-15))


def chart(across: str, up: str) -> tuple[Any, Any]:
    """Empty axes and their widget, with Matplotlib's tools to zoom, read and save. FreeCAD comes with Matplotlib."""
    try:
        from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg, NavigationToolbar2QT
    except ImportError:
        from matplotlib.backends.backend_qt5agg import FigureCanvasQTAgg, NavigationToolbar2QT  # type: ignore[no-redef]
    from matplotlib import get_data_path
    from matplotlib.figure import Figure

    figure = Figure(figsize=(4, 3), constrained_layout=True)
    axes = figure.add_subplot(xlabel=across, ylabel=up)
    axes.margins(x=0)
    axes.grid(alpha=0.4)
    canvas = FigureCanvasQTAgg(figure)
    canvas.setMinimumHeight(220)

    # Matplotlib takes a theme's transparent toolbar for a dark one, and draws white on white.
    toolbar = NavigationToolbar2QT(canvas, None)
    toolbar.setStyleSheet("QToolBar, QLabel { background: white; color: black }")
    images = {text: image for text, _, image, _ in toolbar.toolitems if text}
    for action in toolbar.actions():
        if action.text() in images:
            action.setIcon(QtGui.QIcon(f"{get_data_path()}/images/{images[action.text()]}_large.png"))
    return axes, column(toolbar, canvas)


def heading(key: str) -> str:
    *words, last = key.replace("_per_", "/").split("_")
    text = f"{' '.join(words)} ({UNITS[last]})" if words and last in UNITS else key.replace("_", " ")
    return text[0].upper() + text[1:]


def _cell(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else f"{round(value, 9):.5g}" if isinstance(value, float) else str(value)
