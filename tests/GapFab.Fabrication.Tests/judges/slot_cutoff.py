"""Prints the lowest cutoff wavenumber of each rounded rectangle, given as length,width,radius."""
import sys

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import eigsh
from scipy.spatial import Delaunay


def cutoff(length: float, width: float, radius: float) -> float:
    """Linear triangles on a quarter of the section, with Hz zero across its middle."""
    a, b, step = length / 2, width / 2, width / 80
    xs, ys = (np.linspace(0, side, round(side / step) + 1) for side in (a, b))
    x, y = (grid.ravel() for grid in np.meshgrid(xs, ys))
    u, v = x - (a - radius), y - (b - radius)
    keep = (u < 0) | (v < 0) | (np.hypot(u, v) < radius - step / 2)
    angle = np.linspace(0, np.pi / 2, 80)
    x = np.append(x[keep], a - radius + radius * np.cos(angle))
    y = np.append(y[keep], b - radius + radius * np.sin(angle))
    points = np.unique(np.column_stack([x, y]).round(9), axis=0)
    corners = Delaunay(points).simplices
    sides = np.roll(points[corners], 1, axis=1) - np.roll(points[corners], -1, axis=1)
    area = np.abs(sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0])[:, None, None] / 2
    places = np.repeat(corners, 3, axis=1).ravel(), np.tile(corners, 3).ravel()
    stiffness = coo_matrix(((sides @ sides.transpose(0, 2, 1) / (4 * area)).ravel(), places)).tocsc()
    mass = coo_matrix(((area * (1 + np.eye(3)) / 12).ravel(), places)).tocsc()
    free = np.flatnonzero(points[:, 0] > 0)
    return float(np.sqrt(eigsh(stiffness[free][:, free], 1, mass[free][:, free], sigma=0)[0][0]))


for argument in sys.argv[1:]:
    print(cutoff(*map(float, argument.split(","))))
