"""Audits a DXF file with ezdxf and prints what it holds as JSON."""

import json
import math
import sys
from typing import Any

import ezdxf  # type: ignore[import]


def enclosed(entity: Any) -> float:
    """The signed area inside a polyline, or the area of a circle."""
    if entity.dxftype() == "CIRCLE":
        return float(math.pi * entity.dxf.radius ** 2)
    points = entity.get_points("xyb")
    area = 0.0
    for (x0, y0, bulge), (x1, y1, _) in zip(points, points[1:] + points[:1]):
        area += (x0 * y1 - x1 * y0) / 2
        if bulge:
            sweep = 4 * math.atan(bulge)
            radius = math.hypot(x1 - x0, y1 - y0) / (2 * math.sin(sweep / 2))
            area += radius ** 2 * (sweep - math.sin(sweep)) / 2
    return area


def describe(entity: Any) -> dict[str, object]:
    kind = entity.dxftype()
    found = {"type": kind, "layer": entity.dxf.layer}
    if kind in ("CIRCLE", "LWPOLYLINE"):
        found["value"] = enclosed(entity)
    elif kind == "DIMENSION":
        found["value"] = entity.get_measurement()
    elif kind == "ARC":
        found["value"] = (entity.dxf.end_angle - entity.dxf.start_angle) % 360
    elif kind == "TEXT":
        found["text"] = ezdxf.decode_dxf_unicode(entity.dxf.text)
    return found


document = ezdxf.readfile(sys.argv[1])
audit = document.audit()
json.dump({
    "faults": [fault.message for fault in audit.errors + audit.fixes],
    "units": document.units,
    "entities": [describe(entity) for entity in document.modelspace()],
}, sys.stdout)
