"""Ten eigenpairs by SciPy's eigs with shift-invert. Usage: eigen-baseline.py plain|tuned FILE REPEATS"""

import json
import os
import sys
import time

for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[name] = "1"

from scipy.sparse import csr_matrix
from scipy.sparse.linalg import LinearOperator, eigs, splu


def plain(matrix):
    return eigs(matrix, k=10, sigma=0)


def tuned(matrix):
    """With the ordering of baseline.py, and the workbench's tolerance."""
    factors = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.01, options={"SymmetricMode": True})
    return eigs(matrix, k=10, sigma=0, tol=1e-10, OPinv=LinearOperator(matrix.shape, factors.solve, dtype=float))


def main():
    task, path, repeats = sys.argv[1:]
    with open(path) as file:
        given = json.load(file)
    matrix = csr_matrix((given["values"], given["columns"], given["offsets"])).tocsc()
    times = []
    for _ in range(int(repeats)):
        start = time.process_time()
        values, _ = {"plain": plain, "tuned": tuned}[task](matrix)
        times.append(time.process_time() - start)
    print(json.dumps({"seconds": min(times), "eigenvalues": sorted(values.real)}))


if __name__ == "__main__":
    main()
