"""Run by freecadcmd: reads every STEP file in $STEP_FOLDER and writes what
FreeCAD finds to freecad.json there."""

import json
import os
from pathlib import Path

import Part  # type: ignore[import]


def describe(path: Path) -> dict[str, object]:
    shape = Part.Shape()
    shape.read(str(path))
    solids = shape.Solids
    return {
        "valid": shape.isValid() and all(s.isClosed() for s in shape.Shells),
        "solids": len(solids),
        "faces": len(shape.Faces),
        "volume": shape.Volume,
        "area": shape.Area,
        "centre": list(solids[0].CenterOfMass) if solids else [0, 0, 0],
        "surfaces": sorted({type(f.Surface).__name__ for f in shape.Faces}),
    }


folder = Path(os.environ["STEP_FOLDER"])
found = {path.name: describe(path) for path in folder.glob("*.step")}
(folder / "freecad.json").write_text(json.dumps(found))
