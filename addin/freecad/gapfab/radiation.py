"""An antenna's far field, from the answer of `verify`."""

from __future__ import annotations

import math
from typing import Any

from PySide import QtGui

from . import forms, results

RANGE_DB = 40


def view(heading: str, result: dict[str, Any]) -> Any:
    """The patterns' figures, and a choice of plots: each pattern's cuts, then gain against frequency."""
    lines = [heading]
    plots = {}
    for pattern in result["patterns"]:
        at = f"{pattern['frequency_ghz']:g} GHz"
        lines.append(f"At {at} the realised gain is {pattern['realized_gain_dbi']:.1f} dBi at its peak, and "
                     f"{pattern['boresight_gain_dbi']:.1f} dBi straight ahead ({pattern['boresight']}). Directivity is "
                     f"{pattern['peak_directivity_dbi']:.1f} dBi, and efficiency {100 * pattern['efficiency']:.1f} %.")
        plots[f"Cuts at {at}"] = _cuts(pattern)
    plots["Gain against frequency"] = _gain(result["gain"])
    choice, stack = forms.choice(*plots), QtGui.QStackedWidget()
    for plot in plots.values():
        stack.addWidget(plot)
    choice.currentIndexChanged.connect(stack.setCurrentIndex)
    return results.column(results.label("\n".join(lines)), choice, stack)


def _cuts(pattern: dict[str, Any]) -> Any:
    axes, plot = results.chart(f"Angle from {pattern['boresight']} (°)", "Realised gain (dBi)")
    top = 5 * math.ceil(pattern["realized_gain_dbi"] / 5 + 0.1)
    for plane in "eh":
        cut = pattern[f"{plane}_plane"]
        line, = axes.plot(pattern["angles_deg"], cut["co_dbi"], label=f"{plane.upper()}-plane, towards {cut['towards']}")
        if max(cut["cross_dbi"]) > top - RANGE_DB:
            axes.plot(pattern["angles_deg"], cut["cross_dbi"], "--", color=line.get_color(), label="its cross-polar part")
    axes.set_ylim(top - RANGE_DB, top)
    axes.set_xticks(range(-180, 181, 90))
    axes.legend(fontsize="small")
    return plot


def _gain(points: list[dict[str, Any]]) -> Any:
    axes, plot = results.chart("Frequency (GHz)", "Peak gain (dBi)")
    frequencies = [point["frequency_ghz"] for point in points]
    for name, key in (("realised gain", "realized_gain_dbi"), ("directivity", "peak_directivity_dbi")):
        axes.plot(frequencies, [point[key] for point in points], label=name, marker="o" if len(points) == 1 else "")
    axes.legend(fontsize="small")
    return plot
