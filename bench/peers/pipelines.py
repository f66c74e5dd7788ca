"""What an analyst would script, from the file to the result. Each runs as a whole process, so it
imports only what it needs. Takes one job as JSON in its argument, and answers on stdout."""

from __future__ import annotations

import json
import sys
import time
from typing import Any

Json = dict[str, Any]


def is_usable(lat: Any, lon: Any) -> Any:
    return (abs(lat) <= 90) & (abs(lon) <= 360) & ((lat != 0) | (lon != 0))


def points_by_polars(job: Json, dtype: str) -> Any:
    import polars as pl

    table = pl.scan_csv(job["file"], separator=job["delimiter"])
    lat, lon = (pl.nth(job[axis]).cast(pl.Float64, strict=False) for axis in ("lat", "lon"))
    kept = table.select(lat, lon).filter(is_usable(pl.nth(0), pl.nth(1)))
    return kept.cast(getattr(pl, dtype)).collect().to_numpy(order="c")


def points_by_pandas(job: Json) -> Any:
    import numpy as np
    import pandas as pd

    table = pd.read_csv(job["file"], sep=job["delimiter"], usecols=[job["lat"], job["lon"]])
    # The columns come in the file's order.
    order = [0, 1] if job["lat"] < job["lon"] else [1, 0]
    lat, lon = (pd.to_numeric(table.iloc[:, i], errors="coerce").to_numpy() for i in order)
    usable = is_usable(lat, lon)
    return np.column_stack([lat[usable], lon[usable]])


def read_polars(job: Json) -> Json:
    import polars as pl

    began = time.perf_counter()
    table = pl.read_csv(job["file"], separator=job["delimiter"], columns=[job["lat"], job["lon"]])
    return {"readMs": 1000 * (time.perf_counter() - began), "rows": table.height}


def polars_faiss(job: Json) -> Json:
    import faiss

    points = points_by_polars(job, "Float32")
    # Faiss works in single precision, where squares of raw degrees would swamp a city's distances.
    middle = points[:: max(1, len(points) // 1000)].mean(axis=0)
    points = points - middle
    model = faiss.Kmeans(2, job["k"], seed=job["seed"])
    model.train(points)
    _, labels = model.index.search(points, 1)
    return {"points": len(labels), "centroids": (model.centroids + middle).tolist()}


def dropInapplicable(points: Any, job: Json) -> Json:
    from sklearn.cluster import KMeans

    model = KMeans(job["k"], random_state=job["seed"]).fit(points)
    return {"points": len(model.labels_), "centroids": model.cluster_centers_.tolist()}


def pandas_sklearn(job: Json) -> Json:
    return dropInapplicable(points_by_pandas(job), job)


def polars_intelex(job: Json) -> Json:
    from sklearnex import patch_sklearn

    patch_sklearn(verbose=False)
    return dropInapplicable(points_by_polars(job, "Float64"), job)


def rewrite_polars(job: Json) -> Json:
    """Only the writing: the added columns cost next to nothing to make."""
    import polars as pl

    row = pl.col("row")
    added = {"cluster": row % job["k"] + 1, "distance_km": (row / 7e5).round(6)}
    table = pl.scan_csv(job["file"], separator=job["delimiter"], infer_schema_length=10_000)
    table.with_row_index("row", offset=1).with_columns(**added).sink_csv(job["out"])
    return {}


PIPELINES = [read_polars, polars_faiss, pandas_sklearn, polars_intelex, rewrite_polars]

if __name__ == "__main__":
    asked = json.loads(sys.argv[1])
    run = next(pipeline for pipeline in PIPELINES if pipeline.__name__ == asked["pipeline"])
    json.dump(run(asked), sys.stdout)
