"""How a design looks in the tree and the 3-D view. Saved documents name these classes too."""

from __future__ import annotations

from typing import Any

from pivy import coin

from . import icon, model

COLOURS = {"error": (0.82, 0.06, 0.06), "warning": (0.95, 0.55, 0.0), "note": (0.0, 0.45, 0.7)}


class DesignView(model.Stateless):
    """Marks each finding's place with a dot that shows through the metal."""

    def attach(self, view: Any) -> None:
        self.design = view.Object
        self.markers = coin.SoAnnotation()
        view.addDisplayMode(self.markers, "Findings")

    def updateData(self, design: Any, name: str) -> None:
        if name == "Findings":
            self.markers.removeAllChildren()
            found = model.findings(design) or []
            for severity in ("note", "warning", "error"):
                places = [entry["at"] for entry in found if entry["severity"] == severity and entry.get("at")]
                if places:
                    self.markers.addChild(_dots(places, COLOURS[severity]))
            from . import panel
            panel.findings_changed(design)

    def getDisplayModes(self, view: Any) -> list[str]:
        return ["Findings"]

    def getDefaultDisplayMode(self) -> str:
        return "Findings"

    def claimChildren(self) -> list[Any]:
        return list(model.plates(self.design).values())

    def onDelete(self, view: Any, parts: Any) -> bool:
        for plate in self.claimChildren():
            plate.Document.removeObject(plate.Name)
        return True

    def getIcon(self) -> str:
        return icon("gapfab")


class PlateView(model.Stateless):
    def getIcon(self) -> str:
        return icon("plate")


def dress(design: Any) -> None:
    design.ViewObject.Proxy = DesignView()
    for name, plate in model.plates(design).items():
        view = plate.ViewObject
        view.Proxy = PlateView()
        view.LineWidth = view.PointSize = 1
        view.ShapeColor = (0.86, 0.74, 0.47) if name == "base" else (0.73, 0.77, 0.81)
        # The pins are what the user came to see, and the lid covers them.
        view.Transparency = 0 if name == "base" else 90
        view.LineColor = view.PointColor = (0.2, 0.2, 0.2) if name == "base" else (0.8, 0.83, 0.87)


def _dots(places: list[list[float]], colour: tuple[float, float, float]) -> Any:
    group, paint, points, dots = coin.SoSeparator(), coin.SoBaseColor(), coin.SoCoordinate3(), coin.SoPointSet()
    style, light = coin.SoDrawStyle(), coin.SoLightModel()
    paint.rgb = colour
    style.pointSize = 12
    light.model = coin.SoLightModel.BASE_COLOR
    points.point.setValues(0, len(places), places)
    for node in (light, paint, style, points, dots):
        group.addChild(node)
    return group
