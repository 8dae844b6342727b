"""What the workbench's dialogs are made of."""

from __future__ import annotations

from typing import Any

from PySide import QtGui


class Form(QtGui.QDialog):
    """Rows of named fields, then OK and Cancel."""

    def __init__(self, parent: Any, title: str, rows: dict[str, Any]) -> None:
        super().__init__(parent, windowTitle=title)
        layout = QtGui.QFormLayout(self)
        for name, field in rows.items():
            layout.addRow(name, field)
        layout.addRow(buttons(self))


def buttons(dialog: Any) -> Any:
    box = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    return box


def choice(*texts: str, values: tuple[str, ...] = ()) -> Any:
    """Each item's data is its value, or else its text."""
    box = QtGui.QComboBox()
    for text, value in zip(texts, values or texts):
        box.addItem(text, value)
    return box
