"""The document objects: a design and its two plates.

Saved documents name this module and its classes, so neither may be renamed. All data is in properties.
"""

from __future__ import annotations

import json
import re
import tempfile
from pathlib import Path
from typing import Any, Sequence

import FreeCAD
import Part

from . import program

PLATES = ("base", "lid")
READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8
FORMAT = 1


class Stateless:
    """FreeCAD 1.0 asks a proxy for its state by the first two names, and older versions by the others."""

    def dumps(self) -> None:
        return None

    def loads(self, state: None) -> None:
        return None

    __getstate__ = dumps
    __setstate__ = loads


class Design(Stateless):
    """Holds the design file's text, with a property for each parameter."""

    # The last solids and the inputs that gave them, so that both plates share one run of the program.
    made: tuple[Any, dict[str, Any]] | None = None
    # Why the last recompute failed, if it did.
    refusal: str | None = None

    def execute(self, design: Any) -> None:
        self.refusal = None
        try:
            self.shapes(design)
        except program.ProgramError as error:
            self.refusal = str(error)
        # FreeCAD tells of a change only when the value differs, and a check may be running on the earlier part.
        if design.Findings:
            design.Findings = ""
        elif FreeCAD.GuiUp:
            from . import panel
            panel.findings_changed(design)
        if self.refusal is not None:
            raise program.ProgramError(self.refusal)

    def shapes(self, design: Any) -> dict[str, Any]:
        if self.made is None or self.made[0] != _inputs(design):
            with tempfile.TemporaryDirectory(prefix="gapfab-") as folder:
                result = program.run(["solids", *stage(design, folder), "-o", "solids"], folder)
                self.accept(design, result, Path(folder, "solids"))
        assert self.made is not None
        return self.made[1]

    def accept(self, design: Any, result: dict[str, Any], folder: Path) -> None:
        values = {parameter["name"]: parameter["value"] for parameter in result["parameters"]}
        for parameter in parameters(design):
            if parameter["derived"]:
                _set_number(design, parameter["property"], values[parameter["name"]])
        self.made = (_inputs(design), {plate: Part.read(str(folder / f"{plate}.step")) for plate in PLATES})

    def onDocumentRestored(self, design: Any) -> None:
        if design.Format > FORMAT:
            FreeCAD.Console.PrintWarning(f"{design.Label} was saved by a later GapFab workbench. Please update.\n")
        touched = "Touched" in design.State
        for parameter in parameters(design):
            _set_number(design, parameter["property"], getattr(design, parameter["property"]))
        if not touched:
            design.purgeTouched()


class Plate(Stateless):
    def execute(self, plate: Any) -> None:
        placement = plate.Placement
        plate.Shape = plate.Design.Proxy.shapes(plate.Design)[plate.Plate].Solids[0]
        plate.Placement = placement


def templates() -> list[dict[str, str]]:
    return list(program.run(["new"])["templates"])


def from_template(document: Any, template: str) -> Any:
    with tempfile.TemporaryDirectory(prefix="gapfab-") as folder:
        path = str(Path(folder, f"{template}.json"))
        program.run(["new", template, "-o", path])
        return from_file(document, path)


def from_file(document: Any, path: str, **properties: Any) -> Any:
    """Adds a design, with any properties given, and its plates. A file that cannot be read adds nothing."""
    with tempfile.TemporaryDirectory(prefix="gapfab-") as folder:
        solids = Path(folder, "solids")
        result = program.run(["solids", str(Path(path).resolve()), "-o", str(solids)])
        design = _add_design(document, result, Path(path).name)
        design.Proxy.accept(design, result, solids)
    for name, value in properties.items():
        setattr(design, name, value)
    for name in PLATES:
        plate = document.addObject("Part::FeaturePython", name.title())
        plate.addProperty("App::PropertyLink", "Design", "GapFab", "The design that this plate comes from", READ_ONLY)
        plate.addProperty("App::PropertyString", "Plate", "GapFab", "base or lid", READ_ONLY)
        plate.Design, plate.Plate, plate.Proxy = design, name, Plate()
    if FreeCAD.GuiUp:
        from . import view
        view.dress(design)
    document.recompute()
    return design


def is_design(candidate: Any) -> bool:
    return isinstance(getattr(candidate, "Proxy", None), Design)


def plates(design: Any) -> dict[str, Any]:
    return {user.Plate: user for user in design.InList if isinstance(getattr(user, "Proxy", None), Plate)}


def parameters(design: Any) -> list[dict[str, Any]]:
    """Each parameter's name, property, value in the design's text, and whether it follows from others."""
    return list(json.loads(design.ParameterList))


def findings(design: Any) -> list[dict[str, Any]] | None:
    """None while the design as it now stands has not been checked."""
    return json.loads(design.Findings) if design.Findings else None


def file_name(design: Any) -> str:
    # The name is a document's to set, so it must not be able to leave the folder or pass for an option.
    return re.sub(r"[^\w ()+-]", "_", Path(design.FileName).stem).lstrip("-") + ".json"


def stage(design: Any, folder: str) -> list[str]:
    """Writes the design into the folder, and returns the arguments that name it there with its changed parameters."""
    name = file_name(design)
    Path(folder, name).write_text(design.Source, encoding="utf-8")
    return [name, *(f"--set={parameter}={value!r}" for parameter, value in changes(design).items())]


def process_options(design: Any) -> list[str]:
    return ["--process", design.ProcessFile or design.Process]


def shop_options(design: Any) -> list[str]:
    return process_options(design) + (["--tools", design.ToolLibrary] if design.ToolLibrary else [])


def run(design: Any, command: str, options: Sequence[str] = ()) -> dict[str, Any]:
    """Runs any gapfab command on the design as it now stands, and waits for its answer."""
    with tempfile.TemporaryDirectory(prefix="gapfab-") as folder:
        return program.run([command, *stage(design, folder), *options], folder)


def check(design: Any) -> list[dict[str, Any]]:
    found = list(run(design, "check", shop_options(design))["findings"])
    design.Findings = json.dumps(found)
    return found


def save_file(design: Any, path: str) -> None:
    """Writes the design file, comments and all, with the parameters as they now stand."""
    Path(path).write_text(run(design, "solids", ["-o", "solids"])["source"], encoding="utf-8")


def changes(design: Any) -> dict[str, float]:
    """The parameters that differ from the design's text."""
    free = [(entry, getattr(design, entry["property"])) for entry in parameters(design) if not entry["derived"]]
    return {entry["name"]: value for entry, value in free if value != entry["value"]}


def describe(design: Any) -> str:
    """Names the design with its changes, since a result stays on show while editing goes on."""
    changed = ", ".join(f"{name} = {value:g}" for name, value in changes(design).items())
    return f"{design.Label} ({changed})" if changed else str(design.Label)


def _inputs(design: Any) -> tuple[str, dict[str, float]]:
    return design.Source, changes(design)


def _set_number(design: Any, name: str, value: float) -> None:
    # This kind of property refuses negative values unless it is given a range, which documents do not keep.
    setattr(design, name, (float(value), -1e12, 1e12, 0.01))


def _add_design(document: Any, result: dict[str, Any], file_name: str) -> Any:
    built_in = program.run(["copy"])
    design = document.addObject("App::FeaturePython", "Design")
    design.Label = result["name"]
    for kind, name, value, tip, flags in (
        ("Integer", "Format", FORMAT, "The version of these properties", HIDDEN),
        ("String", "Source", result["source"], "The design file's text", HIDDEN),
        ("String", "ParameterList", "[]", "The design's parameters and their properties", HIDDEN),
        ("String", "Findings", "", "The last check's findings", HIDDEN | OUTPUT),
        ("String", "FileName", file_name, "The file that the design came from; it is no longer needed", READ_ONLY),
        ("String", "Units", result["units"], "What the parameters that are lengths count in", READ_ONLY),
        ("Enumeration", "Process", built_in["processes"], "How the part will be made", 0),
        ("File", "ProcessFile", "", "A process file of your own, which replaces Process", 0),
        ("Enumeration", "Post", built_in["posts"], "The machine control to write programs for", 0),
        ("File", "ToolLibrary", "", "The shop's cutters; empty for the built-in set", 0),
    ):
        design.addProperty(f"App::Property{kind}", name, "GapFab", tip, flags)
        setattr(design, name, value)
    design.Process, design.Post, design.Proxy = "cnc-brass", "haas", Design()
    design.ParameterList = json.dumps([_add_parameter(design, parameter) for parameter in result["parameters"]])
    return design


def _add_parameter(design: Any, parameter: dict[str, Any]) -> dict[str, Any]:
    name = re.sub(r"[^A-Za-z0-9_]", "_", parameter["name"])
    while hasattr(design, name) or name.startswith("_"):
        name = f"p_{name}"
    derived = parameter["derived"]
    tip = " ".join(filter(None, [parameter["description"], f"= {parameter['expression']}" if derived else ""]))
    # A plain float property would be shown, and edited, rounded to the user's two decimals.
    design.addProperty("App::PropertyPrecision", name, "Parameters derived" if derived else "Parameters", tip,
                       READ_ONLY | OUTPUT if derived else 0)
    _set_number(design, name, parameter["value"])
    return {"name": parameter["name"], "property": name, "value": parameter["value"], "derived": derived}
