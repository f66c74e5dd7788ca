"""Times pandas and scikit-learn. Takes one job as JSON on stdin, and answers on stdout."""

from __future__ import annotations

import json
import statistics
import sys
import time
from typing import Any, Callable

import numpy as np
import pandas as pd
import sklearn
from sklearn.cluster import KMeans
from threadpoolctl import threadpool_info

Json = dict[str, Any]

MAX_ITERATIONS = 1000


def timed(repeats: int, work: Callable[[int], Any]) -> tuple[list[float], list[Any]]:
    """Gives `work` the number of the run, to use as its seed."""
    times, values = [], []
    for run in range(repeats):
        began = time.perf_counter()
        values.append(work(run))
        times.append(1000 * (time.perf_counter() - began))
    return times, values


def fit(job: Json) -> Json:
    points = np.fromfile(job["file"]).reshape(-1, job["dims"])
    start = job["start"]

    def run(seed: int) -> Any:
        if isinstance(start, int):
            return KMeans(start, random_state=seed).fit(points)
        given = np.array(start)
        return KMeans(len(given), init=given, n_init=1, tol=0, max_iter=MAX_ITERATIONS).fit(points)

    times, models = timed(job["repeats"], run)
    return {
        "times": times,
        "centroids": models[0].cluster_centers_.tolist(),
        "cost": statistics.median(model.inertia_ for model in models),
    }


def read(job: Json) -> Json:
    def run(seed: int) -> int:
        table = pd.read_csv(job["file"], sep=job["delimiter"], usecols=[job["lat"], job["lon"]])
        # The columns come in the file's order.
        order = [0, 1] if job["lat"] < job["lon"] else [1, 0]
        lat, lon = (pd.to_numeric(table.iloc[:, i], errors="coerce").to_numpy() for i in order)
        usable = (abs(lat) <= 90) & (lon >= -180) & (lon <= 360) & ((lat != 0) | (lon != 0))
        points = np.column_stack([lat[usable], lon[usable]])
        if job["k"]:
            KMeans(job["k"], tol=0, max_iter=MAX_ITERATIONS, random_state=seed).fit(points)
        return len(points)

    times, counts = timed(job["repeats"], run)
    return {"times": times, "points": counts[0]}


def peak_bytes() -> int:
    if sys.platform == "win32":
        return 0
    if sys.platform == "linux":
        # There `ru_maxrss` starts from the peak of the process that started this one.
        with open("/proc/self/status") as status:
            return next(1024 * int(line.split()[1]) for line in status if "VmHWM" in line)
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def main() -> None:
    job = json.load(sys.stdin)
    # The first fit of a process pays for starting its threads.
    KMeans(2).fit(np.arange(2000.0).reshape(-1, 2))
    answer = {"fit": fit, "read": read}[job["task"]](job)
    threads = max(pool["num_threads"] for pool in threadpool_info())
    versions = f"pandas {pd.__version__}; scikit-learn {sklearn.__version__} on {threads} threads."
    json.dump({**answer, "peakBytes": peak_bytes(), "versions": versions}, sys.stdout)


if __name__ == "__main__":
    main()
