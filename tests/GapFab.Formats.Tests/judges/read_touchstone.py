"""Prints what scikit-rf reads in each Touchstone file, as JSON; null for a file that it cannot read."""

import contextlib
import io
import json
import sys
import warnings
from typing import Optional

import numpy as np

# Debian 12's scikit-rf uses a name that its numpy has dropped.
setattr(np, "complex", complex)
warnings.simplefilter("ignore")


def read(path: str) -> Optional[dict[str, list[float]]]:
    import skrf

    try:
        frequencies, s = skrf.io.touchstone.Touchstone(path).get_sparameter_arrays()
    except Exception:
        return None
    return {"ghz": (frequencies / 1e9).tolist(), "re": s.real.ravel().tolist(), "im": s.imag.ravel().tolist()}


with contextlib.redirect_stdout(io.StringIO()):
    answers = [read(path) for path in sys.argv[1:]]
print(json.dumps(answers))
