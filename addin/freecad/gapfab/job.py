"""One run of the gapfab program in the background."""

from __future__ import annotations

import tempfile
from typing import Any, Callable, Sequence

from PySide import QtCore

from . import model, program

# How long a cancelled run may take to clear up after itself before it is killed.
GRACE_MS = 2000


class Job:
    """Runs a command on a copy of the design, so that editing can go on. Files that it names land in `folder`."""

    def __init__(self, design: Any, command: str, options: Sequence[str],
                 progress: Callable[[str], None], ended: Callable[[Job], None]) -> None:
        found = program.find()
        self.result: dict[str, Any] | None = None
        self.error: str | None = None
        self.cancelled = False
        self._progress, self._ended, self._errors = progress, ended, b""
        self._scratch = tempfile.TemporaryDirectory(prefix="gapfab-")
        self.folder = self._scratch.name
        staged = [] if design is None else model.stage(design, self.folder)
        if command == "measured":
            # Its argument is the measurement.
            staged.insert(0, "--design")
        environment = QtCore.QProcessEnvironment()
        for name, value in found.environment.items():
            environment.insert(name, value)
        self._process = QtCore.QProcess()
        self._process.setProcessEnvironment(environment)
        self._process.setWorkingDirectory(self.folder)
        self._process.setProgram(found.command[0])
        self._process.setArguments([*found.command[1:], command, *staged, *options, "--json"])
        self._process.readyReadStandardError.connect(self._read)
        self._process.finished.connect(self._finished)
        self._process.errorOccurred.connect(self._failed)
        self._killer = QtCore.QTimer()
        self._killer.timeout.connect(self._process.kill)

    def start(self) -> None:
        self._process.start()

    def cancel(self) -> None:
        self.cancelled = True
        self._process.terminate()
        self._killer.start(GRACE_MS)

    def stop(self) -> None:
        """Cancels and waits, for when FreeCAD is closing."""
        self.cancel()
        if not self._process.waitForFinished(GRACE_MS):
            self._process.kill()
            self._process.waitForFinished(GRACE_MS)

    def _read(self) -> None:
        self._errors += self._process.readAllStandardError().data()
        lines = self._errors.decode("utf-8", "replace").strip().splitlines()
        if lines and not self.cancelled:
            self._progress(lines[-1])

    def _failed(self, error: Any) -> None:
        if error == QtCore.QProcess.FailedToStart:
            self.error = f"{self._process.program()} could not be started: {self._process.errorString()}."
            self._end()

    def _finished(self, *_: Any) -> None:
        self._read()
        if not self.cancelled:
            status = self._process.exitCode() if self._process.exitStatus() == QtCore.QProcess.NormalExit else -1
            try:
                self.result = program.answer(status, self._process.readAllStandardOutput().data(), self._errors)
            except program.ProgramError as error:
                self.error = str(error)
        self._end()

    def _end(self) -> None:
        self._killer.stop()
        try:
            self._ended(self)
        finally:
            self._scratch.cleanup()
