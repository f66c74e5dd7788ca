"""The scripts that an analyst would run to write labelled points, and to cluster a small table.
Each runs as a whole process. Takes one job as JSON in its argument, and answers on stdout."""

from __future__ import annotations

import json
import sys
from typing import Any

import polars as pl

Json = dict[str, Any]


def export(job: Json) -> Json:
    """Faiss labels the rows, and Polars writes them: as Parquet with no geometry, or JSON Lines."""
    import faiss

    rows = pl.read_csv(job["file"])
    points = rows.select("latitude", "longitude").cast(pl.Float32).to_numpy(order="c")
    model = faiss.Kmeans(2, job["k"], seed=1)
    model.train(points)
    gaps, labels = model.index.search(points, 1)
    rows = rows.with_columns(cluster=labels[:, 0], distance=gaps[:, 0] ** 0.5).with_row_index("row")
    if job["format"] == "parquet":
        rows.write_parquet(job["out"])
    else:
        rows.write_ndjson(job["out"])
    return {}


def count(job: Json) -> Json:
    return {"rows": pl.read_parquet(job["file"], columns=["row"])["row"].n_unique()}


def ten_starts(job: Json) -> Json:
    from sklearn.cluster import KMeans

    points = pl.read_csv(job["file"]).to_numpy()
    return {"cost": KMeans(job["k"], n_init=10, random_state=job["seed"]).fit(points).inertia_}


if __name__ == "__main__":
    asked = json.loads(sys.argv[1])
    works = {"export": export, "count": count, "ten_starts": ten_starts}
    json.dump(works[asked["work"]](asked), sys.stdout)
