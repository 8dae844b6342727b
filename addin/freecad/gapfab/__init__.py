"""The GapFab workbench: a shell over the gapfab program, which holds all geometry and physics."""

from pathlib import Path


def icon(name: str) -> str:
    return str(Path(__file__).parent / "icons" / f"{name}.svg")
