"""The forms that ask for a part's specification. The program judges whether it can be met."""

from __future__ import annotations

from typing import Any, Sequence

from PySide import QtGui

from .forms import Form, choice


class SynthesisForm(Form):
    """Fields named as the options of `gapfab synth`, then the guide and the process. An empty field leaves its option out."""

    def __init__(self, parent: Any, title: str, kinds: dict[str, str], fields: dict[str, Any], processes: Sequence[str]) -> None:
        self.kind, self.process = choice(*kinds, values=tuple(kinds.values())), choice(*processes)
        self.process.setCurrentText("cnc-brass")
        guide = QtGui.QLineEdit(placeholderText="to suit the band, or as WR-28", minimumWidth=260)
        self.fields = {**fields, "guide": guide, "process": self.process}
        rows = {name.replace("-", " ").capitalize(): field for name, field in self.fields.items()}
        super().__init__(parent, title, {"Kind": self.kind, **rows} if len(kinds) > 1 else rows)

    def arguments(self) -> list[str]:
        values = {name: _value(field) for name, field in self.fields.items()}
        return [self.kind.currentData(), *(f"--{name}={value}" for name, value in values.items() if value)]


def for_filter(parent: Any, processes: Sequence[str]) -> SynthesisForm:
    return SynthesisForm(parent, "New filter from a specification", {"band-pass filter": "filter"}, {
        "centre": _number(35.65, "GHz"),
        "bandwidth": _number(0.5, "GHz"),
        "order": QtGui.QSpinBox(minimum=2, maximum=8, value=4),
        "return-loss": _number(20, "dB"),
        "zeros": QtGui.QLineEdit(placeholderText="none, or two in GHz: 34.89,36.52"),
        "pins": choice("full height", "on a wall", values=("full", "wall")),
    }, processes)


def for_antenna(parent: Any, processes: Sequence[str]) -> SynthesisForm:
    kinds = {"slot antenna": "antenna", "filtering antenna": "filtenna"}
    return SynthesisForm(parent, "New antenna from a specification", kinds, {
        "centre": _number(10, "GHz"),
        "bandwidth": _number(0.5, "GHz"),
        "order": QtGui.QLineEdit(placeholderText="the fewest that will do; 3 if filtering"),
        "return-loss": QtGui.QLineEdit(placeholderText="10 dB; 16 dB if filtering"),
    }, processes)


def _value(field: Any) -> str:
    if isinstance(field, QtGui.QComboBox):
        return str(field.currentData())
    return field.text().strip() if isinstance(field, QtGui.QLineEdit) else repr(field.value())


def _number(value: float, unit: str) -> Any:
    field = QtGui.QDoubleSpinBox(suffix=f" {unit}")
    field.setDecimals(3)
    field.setRange(0.001, 1000)
    field.setValue(value)
    return field
