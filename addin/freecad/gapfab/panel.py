"""The dock that lists findings, shows results and holds the running jobs."""

from __future__ import annotations

import json
import re
from typing import Any, Callable, Sequence

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from . import icon, model, program, results
from .editor import ParameterTable
from .job import Job

Done = Callable[[dict[str, Any], str], None]
ORDER = ("error", "warning", "note")


class JobRow(QtGui.QWidget):
    """A job's latest line of progress, a bar and a button to cancel it."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self.title = title
        self.label = results.label(f"{title}…")
        self.bar = QtGui.QProgressBar(minimum=0, maximum=0, maximumWidth=110)
        self.button = QtGui.QPushButton("Cancel")
        row = QtGui.QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.label, 1)
        row.addWidget(self.bar)
        row.addWidget(self.button)

    def report(self, line: str) -> None:
        self.label.setText(f"{self.title}: {line}")
        percent = re.search(r"(\d+) ?%", line)
        self.bar.setMaximum(100 if percent else 0)
        self.bar.setValue(int(percent[1]) if percent else 0)


class Panel(QtGui.QDockWidget):
    def __init__(self) -> None:
        super().__init__("GapFab")
        self.setObjectName("GapFabPanel")
        self.jobs: dict[Job, JobRow] = {}
        self.checks: dict[tuple[str, str], Job] = {}
        self.shown: tuple[str, str] | None = None
        self.verdict = results.label("Make or open a design to see its findings.")
        self.status = results.label("")
        self.status.hide()
        self.findings = QtGui.QListWidget(wordWrap=True, spacing=3)
        self.findings.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        self.findings.setResizeMode(QtGui.QListView.Adjust)
        self.findings.setItemDelegate(results.WrappedRows(self.findings))
        self.findings.currentItemChanged.connect(self._fly)
        self.tabs = QtGui.QTabWidget()
        self.tabs.addTab(self.findings, "Findings")
        self.parameters = ParameterTable(lambda: _find(self.shown) if self.shown else None, self.say)
        self.tabs.addTab(self.parameters, "Parameters")
        self.setWidget(results.column(self.verdict, self.status, self.tabs))
        self.setMinimumWidth(420)
        QtGui.QApplication.instance().aboutToQuit.connect(self._stop_all)

    def start(self, title: str, design: Any, command: str, options: Sequence[str], done: Done,
              failed: Callable[[str], None] | None = None) -> Job:
        """Runs a command in the background. `done` gets its answer and the folder that it ran in."""
        row = JobRow(title)

        def ended(job: Job) -> None:
            # Qt is still inside the process's signal, so the process must outlive this call.
            QtCore.QTimer.singleShot(0, lambda: self.jobs.pop(job).deleteLater())
            row.hide()
            try:
                if job.error is not None:
                    raise program.ProgramError(job.error)
                if job.result is not None:
                    done(job.result, job.folder)
            except program.ProgramError as error:
                (failed or self.say)(f"{title} failed. {error}")

        def cancel() -> None:
            job.cancel()
            (failed or self.say)(f"{title} was cancelled.")

        job = Job(design, command, options, row.report, ended)
        row.button.clicked.connect(cancel)
        self.jobs[job] = row
        self.widget().layout().addWidget(row)
        if failed is None:
            self.say("")
            self.show()
        job.start()
        return job

    def say(self, text: str) -> None:
        self.status.setText(text)
        self.status.setVisible(bool(text))

    def show_result(self, title: str, widget: Any) -> None:
        """Puts a result in the tab of that title, in place of the last."""
        self.drop_result(title)
        self.tabs.setCurrentIndex(self.tabs.addTab(widget, title))

    def drop_result(self, title: str) -> None:
        for index in range(self.tabs.count()):
            if self.tabs.tabText(index) == title:
                self.tabs.widget(index).deleteLater()
                self.tabs.removeTab(index)
                break

    def check(self, design: Any) -> None:
        key = _key(design)
        self.drop_check(key)

        def done(result: dict[str, Any], folder: str) -> None:
            if (target := _find(key)) is not None:
                target.Findings = json.dumps(result["findings"])

        self.verdict.setText(f"{design.Label} is being checked.")
        self.checks[key] = self.start("Check", design, "check", model.shop_options(design), done, self.verdict.setText)

    def drop_check(self, key: tuple[str, str]) -> None:
        """A check that began before a change would bring back findings about another part."""
        if (job := self.checks.pop(key, None)) in self.jobs:
            assert job is not None
            job.cancel()

    def list_findings(self, design: Any) -> None:
        self.shown = _key(design)
        self.parameters.refresh()
        self.findings.clear()
        found = model.findings(design)
        if design.Proxy.refusal is not None:
            self.verdict.setText(f"{design.Label} could not be recomputed. {design.Proxy.refusal}")
            return
        if found is None:
            self.verdict.setText(f"{design.Label} has not been checked.")
            return
        can = "cannot" if any(entry["severity"] == "error" for entry in found) else "can"
        self.verdict.setText(f"{design.Label} {can} be made by {model.process_options(design)[1]}.")
        for entry in sorted(found, key=lambda entry: ORDER.index(entry["severity"])):
            text = f"{entry['severity'].title()}, {entry['rule']}: {entry['message']}"
            item = QtGui.QListWidgetItem(QtGui.QIcon(icon(entry["severity"])), text, self.findings)
            item.setData(QtCore.Qt.UserRole, json.dumps(entry.get("at")))

    def _fly(self, item: Any, previous: Any) -> None:
        place = json.loads(item.data(QtCore.Qt.UserRole)) if item else None
        design = _find(self.shown) if self.shown else None
        if place and design is not None:
            for view in FreeCADGui.getDocument(design.Document.Name).mdiViewsOfType("Gui::View3DInventor"):
                camera = view.getCameraNode()
                back = view.getViewDirection() * -camera.focalDistance.getValue()
                camera.position.setValue(*(FreeCAD.Vector(*place) + back))
                if hasattr(camera, "height"):
                    camera.height.setValue(min(camera.height.getValue(), 20))

    def _stop_all(self) -> None:
        for job in list(self.jobs):
            job.stop()


class Follower:
    """Shows the findings of whichever design is selected, and forgets those of a deleted one."""

    def addSelection(self, document: str, name: str, *_: Any) -> None:
        selected = _find((document, name))
        design = getattr(selected, "Design", selected)
        if model.is_design(design) and _key(design) != get().shown:
            get().list_findings(design)

    def slotDeletedObject(self, deleted: Any) -> None:
        if _key(deleted) == get().shown:
            self._forget()

    def slotDeletedDocument(self, document: Any) -> None:
        if (get().shown or ("",))[0] == document.Name:
            self._forget()

    def _forget(self) -> None:
        get().shown = None
        get().parameters.refresh()
        get().findings.clear()
        get().verdict.setText("")


_panel: Panel | None = None


def get() -> Panel:
    global _panel
    if _panel is None:
        _panel = Panel()
        FreeCADGui.getMainWindow().addDockWidget(QtCore.Qt.RightDockWidgetArea, _panel)
        FreeCADGui.Selection.addObserver(Follower())
        FreeCAD.addDocumentObserver(Follower())
    return _panel


def findings_changed(design: Any) -> None:
    """Lists a design's findings, and has it checked if a recompute has cleared them."""
    key = _key(design)
    get().drop_check(key)

    def later() -> None:
        if (target := _find(key)) is None:
            return
        get().list_findings(target)
        if model.findings(target) is None and target.Proxy.refusal is None:
            try:
                get().check(target)
            except program.ProgramError as error:
                get().verdict.setText(str(error))

    # The document is still recomputing or loading.
    QtCore.QTimer.singleShot(0, later)


def _key(item: Any) -> tuple[str, str]:
    return item.Document.Name, item.Name


def _find(key: tuple[str, str]) -> Any:
    document = FreeCAD.listDocuments().get(key[0])
    return document and document.getObject(key[1])
