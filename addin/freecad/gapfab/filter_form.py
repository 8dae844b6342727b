"""The form that asks for a filter's specification. The program judges whether it can be met."""

from __future__ import annotations

from typing import Any, Sequence

from PySide import QtGui


class FilterForm(QtGui.QDialog):
    def __init__(self, parent: Any, processes: Sequence[str]) -> None:
        super().__init__(parent, windowTitle="New filter from a specification")
        self.fields = {
            "centre": _number(35.65, "GHz"),
            "bandwidth": _number(0.5, "GHz"),
            "order": QtGui.QSpinBox(minimum=2, maximum=8, value=4),
            "return-loss": _number(20, "dB"),
            "zeros": QtGui.QLineEdit(placeholderText="none, or two in GHz: 34.89,36.52", minimumWidth=260),
            "guide": QtGui.QLineEdit(placeholderText="to suit the band, or as WR-28"),
        }
        self.process, self.pins = QtGui.QComboBox(), QtGui.QComboBox()
        self.process.addItems(list(processes))
        self.process.setCurrentText("cnc-brass")
        self.pins.addItem("full height", "full")
        self.pins.addItem("on a wall", "wall")
        buttons = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QtGui.QFormLayout(self)
        for name, field in {**self.fields, "pins": self.pins, "process": self.process}.items():
            layout.addRow(name.replace("-", " ").capitalize(), field)
        layout.addRow(buttons)

    def options(self) -> list[str]:
        values = {name: field.text().strip() if isinstance(field, QtGui.QLineEdit) else repr(field.value())
                  for name, field in self.fields.items()}
        values.update(pins=self.pins.currentData(), process=self.process.currentText())
        return [f"--{name}={value}" for name, value in values.items() if value]


def _number(value: float, unit: str) -> Any:
    field = QtGui.QDoubleSpinBox(suffix=f" {unit}")
    field.setDecimals(3)
    field.setRange(0.001, 1000)
    field.setValue(value)
    return field
