"""The same seeded rows in each form of file, and the short script that an analyst would run on it:
read the positions, fit Faiss on a sample, and label every row. Each runs as a whole process, so it
imports only what it needs. Takes one job as JSON in its argument, and answers on stdout."""

from __future__ import annotations

import json
import sys
from typing import Any

Json = dict[str, Any]

DRIVERS = {
    "geojson": "GeoJSON",
    "gpkg": "GPKG",
    "shp": "ESRI Shapefile",
    "gpx": "GPX",
    "kml": "KML",
}


def made_rows(count: int) -> Any:
    """Six columns, with the places around forty towns."""
    import numpy as np
    import polars as pl

    random = np.random.default_rng(28)
    towns = random.uniform([30, -120], [48, -75], (40, 2))
    places = towns[random.integers(40, size=count)] + random.normal(0, 0.4, (count, 2))
    kinds = pl.Series(["shop", "school", "clinic", "depot", "office"])
    return pl.DataFrame({"id": np.arange(1, count + 1)}).with_columns(
        name=pl.format("Place {}", pl.Series(random.integers(10**6, size=count))),
        kind=kinds.gather(random.integers(5, size=count)),
        amount=random.gamma(2, 20, count).round(2),
        latitude=places[:, 0].round(6),
        longitude=places[:, 1].round(6),
    )


def write_by_gdal(rows: Any, form: str, file: str) -> None:
    import numpy as np
    import pyogrio

    points = np.zeros(rows.height, [("order", "u1"), ("type", "<u4"), ("x", "<f8"), ("y", "<f8")])
    points["order"] = points["type"] = 1
    points["x"], points["y"] = rows["longitude"], rows["latitude"]
    names = ["id", "name", "kind", "amount"]
    # GPX has fields of its own. With any others, GDAL would read the file twice.
    titles = ["cmt", "name", "type", "ele"] if form == "gpx" else names
    pyogrio.raw.write(
        file,
        np.array(points.view("V21").tolist(), dtype=object),
        [rows[name].to_numpy() for name in names],
        titles,
        driver=DRIVERS[form],
        geometry_type="Point",
        crs="EPSG:4326",
    )


def in_minutes(name: str, sides: str) -> Any:
    import polars as pl

    size = pl.col(name).abs()
    side = pl.when(pl.col(name) > 0).then(pl.lit(sides[0])).otherwise(pl.lit(sides[1]))
    minutes = (size % 1 * 60).round(5).cast(pl.Decimal(scale=5))
    return pl.format("{}° {}' {}", size.cast(pl.Int32), minutes, side).alias(name)


def make(job: Json) -> Json:
    import polars as pl

    rows, form, file = made_rows(job["rows"]), job["form"], job["file"]
    if form == "breaks":
        rows = rows.with_columns(name=pl.format("{}\n{} Main Street", "name", pl.col("id") % 900))
    if form == "wkt":
        point = pl.format("POINT ({} {})", "longitude", "latitude")
        rows = rows.with_columns(geometry=point).drop("latitude", "longitude")
    if form == "minutes":
        rows = rows.with_columns(in_minutes("latitude", "NS"), in_minutes("longitude", "EW"))

    if form in DRIVERS:
        write_by_gdal(rows, form, file)
    elif form == "jsonl":
        rows.write_ndjson(file)
    elif form == "zstd":
        rows.write_parquet(file, compression="zstd")
    elif form == "xlsx":
        rows.write_excel(file)
    else:
        rows.write_csv(file)
    return {}


def from_minutes(name: str) -> Any:
    import polars as pl

    parts = pl.col(name).str.split_exact(" ", 2).struct
    size = parts[0].str.head(-1).cast(pl.Float64) + parts[1].str.head(-1).cast(pl.Float64) / 60
    return pl.when(parts[2].is_in(["S", "W"])).then(-size).otherwise(size).alias(name)


def by_polars(form: str, file: str) -> Any:
    import polars as pl

    table = pl.scan_parquet(file) if form == "zstd" else pl.scan_csv(file)
    if form == "wkt":
        pair = pl.col("geometry").str.strip_prefix("POINT (").str.strip_suffix(")")
        axes = pair.str.split_exact(" ", 1).struct.rename_fields(["longitude", "latitude"])
        table = table.select(axes).unnest("geometry")
    if form == "minutes":
        table = table.select(from_minutes("latitude"), from_minutes("longitude"))
    return table.select("latitude", "longitude").cast(pl.Float32).collect().to_numpy(order="c")


def by_duckdb(form: str, file: str) -> Any:
    import duckdb
    import numpy as np

    query = "select latitude, longitude from read_json(?)"
    if form == "geojson":
        query = """select geometry.coordinates[2], geometry.coordinates[1] from read_json(?,
            maximum_object_size = 1000000000,
            columns = {geometry: 'struct(coordinates double[])'})"""
    return np.column_stack(list(duckdb.execute(query, [file]).fetchnumpy().values()))


def by_pyogrio(_: str, file: str) -> Any:
    import numpy as np
    import pyogrio

    points = pyogrio.raw.read(file, layer=0, columns=[], force_2d=True)[2]
    axes = np.frombuffer(b"".join(points), [("head", "V5"), ("x", "<f8"), ("y", "<f8")])
    return np.column_stack([axes["y"], axes["x"]])


def by_calamine(_: str, file: str) -> Any:
    import numpy as np
    from python_calamine import CalamineWorkbook

    rows = CalamineWorkbook.from_path(file).get_sheet_by_index(0).to_python()
    return np.array([row[4:] for row in rows[1:]])


READERS = {
    "Polars": by_polars,
    "DuckDB": by_duckdb,
    "pyogrio": by_pyogrio,
    "python-calamine": by_calamine,
}


def cluster(job: Json) -> Json:
    import faiss

    points = READERS[job["reader"]](job["form"], job["file"]).astype("float32", copy=False)
    model = faiss.Kmeans(2, job["k"], seed=1)
    model.train(points)
    _, labels = model.index.search(points, 1)
    return {"points": len(labels)}


if __name__ == "__main__":
    asked = json.loads(sys.argv[1])
    json.dump({"make": make, "cluster": cluster}[asked["work"]](asked), sys.stdout)
