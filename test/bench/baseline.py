"""The SciPy baseline: Poisson on the unit disc by RBF-FD (r^3, degree 4, 30 neighbours) on one thread.

Usage: python3 baseline.py NODES [REPEATS]
Prints one JSON line. Times are CPU seconds of the fastest repeat, without the imports.
"""

import argparse
import json
import os
import resource
import sys
import time

# BLAS reads these when it is loaded.
for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[variable] = "1"

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import splu
from scipy.spatial import cKDTree

STENCIL = 30
DEGREE = 4
BATCH = 128
MONOMIALS = [(total - y, y) for total in range(DEGREE + 1) for y in range(total + 1)]


def exact(points):
    return np.sin(np.pi * points[:, 0]) * np.sin(np.pi * points[:, 1])


def spiral_nodes(count):
    """Vogel's spiral inside a ring of boundary nodes. Returns the points, interior first, and the interior count."""
    spacing = np.sqrt(np.pi / count)
    boundary = round(2 * np.pi / spacing)
    interior = count - boundary
    index = np.arange(interior)
    radius = np.concatenate([(1 - spacing / 2) * np.sqrt((index + 0.5) / interior), np.ones(boundary)])
    angle = np.concatenate([index * np.pi * (3 - np.sqrt(5)), 2 * np.pi * np.arange(boundary) / boundary])
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)]), interior


def laplacian_weights(points, stencils, distances):
    """Each stencil starts with its centre, and is shifted there and scaled by its radius."""
    order = STENCIL + len(MONOMIALS)
    x_powers, y_powers = np.array(MONOMIALS).T
    matrices = np.zeros((BATCH, order, order))
    sides = np.zeros((BATCH, order, 1))
    sides[:, [STENCIL + MONOMIALS.index(square) for square in ((2, 0), (0, 2))]] = 2
    weights = np.empty(stencils.shape)
    for start in range(0, len(stencils), BATCH):
        batch = slice(start, start + BATCH)
        radius = distances[batch, -1:]
        count = len(radius)
        local = points[stencils[batch]]
        local = (local - local[:, :1]) / radius[:, :, None]
        x, y = np.ascontiguousarray(local.transpose(2, 0, 1))
        squares = (x[:, :, None] - x[:, None, :]) ** 2 + (y[:, :, None] - y[:, None, :]) ** 2
        matrices[:count, :STENCIL, :STENCIL] = squares * np.sqrt(squares)
        # Repeated products: a general power would cost more than the solve.
        powers = np.ones((DEGREE + 1, 2, count, STENCIL))
        for power in range(DEGREE):
            powers[power + 1] = powers[power] * (x, y)
        basis = powers[x_powers, 0] * powers[y_powers, 1]
        matrices[:count, STENCIL:, :STENCIL] = basis.transpose(1, 0, 2)
        matrices[:count, :STENCIL, STENCIL:] = basis.transpose(1, 2, 0)
        sides[:count, :STENCIL, 0] = 9 * distances[batch] / radius
        weights[batch] = np.linalg.solve(matrices[:count], sides[:count])[:, :STENCIL, 0] / radius**2
    return weights


def assemble(points, stencils, weights):
    """The boundary values move to the right side, so only interior nodes are unknowns."""
    interior = len(stencils)
    offsets = STENCIL * np.arange(interior + 1)
    rows = csr_matrix((weights.ravel(), stencils.ravel(), offsets), shape=(interior, len(points))).tocsc()
    side = -2 * np.pi**2 * exact(points[:interior]) - rows[:, interior:] @ exact(points[interior:])
    return rows[:, :interior], side


def solve(matrix, side):
    factors = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.01, options={"SymmetricMode": True})
    return factors.solve(side)


def run(count):
    seconds = {}

    def timed(stage, action):
        start = time.process_time()
        result = action()
        seconds[stage] = time.process_time() - start
        return result

    points, interior = timed("nodes", lambda: spiral_nodes(count))
    distances, stencils = timed("stencils", lambda: cKDTree(points).query(points[:interior], STENCIL))
    weights = timed("weights", lambda: laplacian_weights(points, stencils, distances))
    matrix, side = timed("assembly", lambda: assemble(points, stencils, weights))
    del distances, stencils, weights
    solution = timed("solve", lambda: solve(matrix, side))
    seconds["total"] = sum(seconds.values())
    error = float(np.abs(solution - exact(points[:interior])).max())
    return {"nodes": len(points), "maxError": error, "seconds": seconds}


def peak_mebibytes():
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("nodes", type=int, help="the number of nodes, 100 or more")
    parser.add_argument("repeats", type=int, nargs="?", default=1, help="runs, of which the fastest is reported")
    arguments = parser.parse_args()
    if arguments.nodes < 100 or arguments.repeats < 1:
        parser.error("give at least 100 nodes and 1 repeat")
    runs = [run(arguments.nodes)]
    # Read after one run, since later ones add only the allocator's leftovers.
    peak = peak_mebibytes()
    runs += [run(arguments.nodes) for _ in range(arguments.repeats - 1)]
    print(json.dumps({**min(runs, key=lambda result: result["seconds"]["total"]), "peakMiB": peak}))


if __name__ == "__main__":
    main()
