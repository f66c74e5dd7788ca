"""HiGHS on the plain integer program for sites: each row goes whole to one open site. Takes a JSON
file with `trips` (by row, then site), `load`, `capacity`, `cost` and perhaps `k`, then perhaps a
cost to stop at and a limit in seconds. Without those it proves the optimum. Answers on stdout."""

from __future__ import annotations

import json
import sys
import time
from pathlib import Path
from typing import Any

import highspy
import numpy as np
from scipy import sparse

if __name__ == "__main__":
    problem = json.loads(Path(sys.argv[1]).read_text())
    trips = np.array(problem["trips"], dtype=float)
    rows, sites = trips.shape
    each_site = sparse.identity(sites)
    # The columns are the sites, then the pairs. Each block of constraints has its two limits.
    blocks: list[tuple[list[Any], float, float]] = [
        ([None, sparse.kron(sparse.identity(rows), np.ones((1, sites)))], 1, 1),
        ([-sparse.kron(np.ones((rows, 1)), each_site), sparse.identity(rows * sites)], -np.inf, 0),
    ]
    if problem.get("capacity"):
        room = -sparse.diags(np.array(problem["capacity"], dtype=float))
        blocks.append(([room, sparse.kron([problem["load"]], each_site)], -np.inf, 0))
    if problem.get("k"):
        blocks.append(([sparse.coo_matrix(np.ones((1, sites))), None], problem["k"], problem["k"]))
    matrix = sparse.bmat([block for block, _, _ in blocks], format="csr")
    heights = [next(part for part in block if part is not None).shape[0] for block, _, _ in blocks]
    least = np.repeat([float(low) for _, low, _ in blocks], heights)
    most = np.repeat([float(high) for _, _, high in blocks], heights)

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    for name, value in zip(["objective_target", "time_limit"], sys.argv[2:], strict=False):
        highs.setOptionValue(name, float(value))
    count = matrix.shape[1]
    columns = np.arange(count, dtype=np.int32)
    highs.addVars(count, np.zeros(count), np.ones(count))
    highs.changeColsCost(count, columns, np.concatenate([problem["cost"], trips.ravel()]))
    highs.changeColsIntegrality(count, columns, np.ones(count, dtype=np.uint8))
    highs.addRows(len(least), least, most, matrix.nnz, matrix.indptr, matrix.indices, matrix.data)
    began = time.perf_counter()
    highs.run()
    solve_ms = 1000 * (time.perf_counter() - began)
    cost = min(highs.getInfo().objective_function_value, sys.float_info.max)
    json.dump({"cost": cost, "solveMs": solve_ms}, sys.stdout)
