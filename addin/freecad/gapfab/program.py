"""Finds the gapfab program, runs it and reads its answer."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any, NamedTuple, Sequence

import FreeCAD

PREFERENCES = "User parameter:BaseApp/Preferences/Mod/GapFab"

MISSING = """The gapfab program was not found, and this workbench needs it.

Install the .NET 10 SDK, then run in GapFab's source folder:

    dotnet pack src/GapFab.Cli -o artifacts
    dotnet tool install --global GapFab --source artifacts
    gapfab addin install

If you already have the program, choose GapFab > Locate the program."""


class ProgramError(RuntimeError):
    """The program is missing or refused its input. The text is for the user."""


class Program(NamedTuple):
    command: list[str]
    environment: dict[str, str]


def find() -> Program:
    """The user's choice, else the copy that installed the workbench, else one on the path."""
    chosen = FreeCAD.ParamGet(PREFERENCES).GetString("Program")
    recorded = _recorded()
    # A desktop launcher often leaves the folder of .NET tools off the path.
    found = shutil.which("gapfab") or shutil.which("gapfab", path=str(Path.home() / ".dotnet" / "tools"))
    for command in ([chosen], recorded.command, [found or ""]):
        if command and all(os.path.isfile(part) for part in command):
            return Program(command, {**recorded.environment, **os.environ})
    raise ProgramError(MISSING)


def run(arguments: Sequence[str], folder: str | None = None) -> dict[str, Any]:
    """Runs a command to its end and returns what --json printed."""
    program = find()
    try:
        done = subprocess.run(
            [*program.command, *arguments, "--json"], cwd=folder, env=program.environment, check=False,
            stdin=subprocess.DEVNULL, capture_output=True, creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
    except OSError as error:
        raise ProgramError(f"{program.command[0]} could not be started: {error.strerror}.") from None
    return answer(done.returncode, done.stdout, done.stderr)


def answer(status: int, output: bytes, errors: bytes) -> dict[str, Any]:
    """A part that fails a check has status 1 and still an answer; a refusal has only a message."""
    try:
        result = json.loads(output.decode("utf-8-sig"))
    except ValueError:
        result = None
    if isinstance(result, dict) and "error" in result:
        raise ProgramError(str(result["error"]))
    if status in (0, 1) and isinstance(result, dict):
        return result
    raise ProgramError(errors.decode("utf-8", "replace").strip()[-2000:] or f"gapfab stopped with status {status}.")


def _recorded() -> Program:
    try:
        record = json.loads((Path(__file__).parent / "program.json").read_text(encoding="utf-8"))
        return Program(record["command"], record["environment"])
    except (OSError, ValueError, KeyError):
        return Program([], {})
