"""The panel's table of parameters. FreeCAD's own editor sorts them by name and shows sixteen decimals."""

from __future__ import annotations

import math
from typing import Any, Callable

from PySide import QtCore, QtGui

from . import model


class ParameterTable(QtGui.QTableWidget):
    """The parameters in the design's order, each with its description. Typing a value recomputes the part."""

    def __init__(self, current: Callable[[], Any], say: Callable[[str], None]) -> None:
        super().__init__(0, 3)
        self.current, self.say = current, say
        self.setHorizontalHeaderLabels(["Name", "Value", "Meaning"])
        self.horizontalHeader().setStretchLastSection(True)
        self.verticalHeader().setSectionResizeMode(QtGui.QHeaderView.ResizeToContents)
        self.verticalHeader().hide()
        # The cell's editor is still open when the signal comes, and the refresh replaces its item.
        self.cellChanged.connect(lambda row, _: self._later(row, self.item(row, 1).text()))

    def refresh(self) -> None:
        design = self.current()
        entries = [] if design is None else model.parameters(design)
        self.blockSignals(True)
        self.setRowCount(len(entries))
        for row, entry in enumerate(entries):
            name = entry["property"]
            free = not entry["derived"] and name not in dict(design.ExpressionEngine)
            texts = entry["name"], f"{getattr(design, name):.12g}", design.getDocumentationOfProperty(name)
            for place, text in enumerate(texts):
                item = QtGui.QTableWidgetItem(text)
                if place != 1:
                    item.setFlags(QtCore.Qt.ItemIsEnabled)
                elif not free:
                    item.setFlags(QtCore.Qt.NoItemFlags)
                self.setItem(row, place, item)
        self.blockSignals(False)
        self.resizeColumnToContents(0)
        self.setColumnWidth(1, 70)

    def _later(self, row: int, text: str) -> None:
        QtCore.QTimer.singleShot(0, lambda: self._set(row, text))

    def _set(self, row: int, text: str) -> None:
        if (design := self.current()) is None:
            return
        try:
            value = float(text.replace(",", "."))
        except ValueError:
            value = math.nan
        if math.isfinite(value):
            design.Document.openTransaction("Change a parameter")
            setattr(design, model.parameters(design)[row]["property"], value)
            design.Document.recompute()
            design.Document.commitTransaction()
            self.say("")
        else:
            self.say(f"{text} is not a number. Lengths count in {design.Units}.")
        self.refresh()
