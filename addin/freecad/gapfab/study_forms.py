"""The forms that ask for a study's options. The program judges their values."""

from __future__ import annotations

from typing import Any

from PySide import QtGui

from .forms import Form, choice


class StudyForm(Form):
    """Rows of fields, then the accuracy."""

    def __init__(self, parent: Any, title: str, rows: dict[str, Any]) -> None:
        self.accuracy = choice("draft", "normal", "fine")
        self.accuracy.setCurrentText("normal")
        super().__init__(parent, title, {**rows, "Accuracy": self.accuracy})

    def options(self) -> list[str]:
        return [f"--accuracy={self.accuracy.currentText()}"]


class ToleranceForm(StudyForm):
    def __init__(self, parent: Any) -> None:
        self.samples = QtGui.QSpinBox(minimum=1, maximum=100_000, value=1000)
        self.checks = QtGui.QSpinBox(minimum=0, maximum=1000, value=4)
        self.target = QtGui.QSpinBox(minimum=50, maximum=99, value=95, suffix=" %")
        rows = {"Parts to simulate": self.samples, "Of those, solved in full": self.checks, "Yield to reach": self.target}
        super().__init__(parent, "Tolerances and yield", rows)

    def options(self) -> list[str]:
        return [f"--samples={self.samples.value()}", f"--checks={self.checks.value()}", f"--target={self.target.value()}%",
                *super().options()]


class SweepForm(StudyForm):
    def __init__(self, parent: Any, values: dict[str, float]) -> None:
        self.parameter, self.of = choice(*values), choice("response", "stopband", "resonances")
        self.first, self.last = QtGui.QLineEdit(), QtGui.QLineEdit()
        self.count = QtGui.QSpinBox(minimum=2, maximum=1000, value=5)
        self.as_made = QtGui.QCheckBox("as its process makes it")
        rows = {"Parameter": self.parameter, "From": self.first, "To": self.last, "Points": self.count,
                "Find": self.of, "Solve": self.as_made}
        super().__init__(parent, "Sweep a parameter", rows)

        def suggest(name: str) -> None:
            step = 0.05 * abs(values[name]) or 0.1
            self.first.setText(f"{values[name] - step:.4g}")
            self.last.setText(f"{values[name] + step:.4g}")

        self.parameter.currentTextChanged.connect(suggest)
        suggest(self.parameter.currentText())

    def options(self) -> list[str]:
        span = f"{self.parameter.currentText()}={self.first.text()}:{self.last.text()}:{self.count.value()}"
        return [f"--vary={span}", f"--of={self.of.currentText()}", *(["--as-made"] if self.as_made.isChecked() else []),
                *super().options()]
