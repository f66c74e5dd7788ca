"""Holds the exports, as other programs read them, against the CSV files of the same run.

Usage: check.py NODE MAIN.JS [FILE and flags]. Without a file, it makes an awkward one.
"""

import csv
import datetime
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import geopandas
import openpyxl
import pyarrow.parquet

EXPORTS = "points.parquet,points.geojson,areas.geojson,results.xlsx"
TEXTS = ["=1+1", "07030", 'a "quoted", text', "Zürich 東京", "_x0041_"]
FIRST_TIME = datetime.datetime(2024, 2, 28, 23, 30)


def read_csv(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def awkward_rows() -> list[dict[str, Any]]:
    """Three groups, of which one lies across the date line."""
    draw = random.Random(1)
    return [
        {
            "lat": round(draw.gauss(-20 + 10 * (i % 3), 2), 5),
            "lon": round((draw.gauss(160 + 20 * (i % 3), 3) + 180) % 360 - 180, 5),
            "count": 2**40 + i,
            "price": i / 4 if i % 7 else None,
            "code": f"{i:05d}",
            "text": TEXTS[i % len(TEXTS)],
            "when": FIRST_TIME + datetime.timedelta(minutes=i),
        }
        for i in range(3000)
    ]


def check_points(out: Path, labels: list[dict[str, str]]) -> Any:
    parquet = geopandas.read_parquet(out / "points.parquet")
    geojson = geopandas.read_file(out / "points.geojson", engine="pyogrio")
    for points in (parquet, geojson):
        assert points.crs.equals("EPSG:4326", ignore_axis_order=True), points.crs
        assert list(points.columns) == [*labels[0], "geometry"], points.columns
        for name in ("row", "cluster"):
            assert list(points[name].astype(str)) == [row[name] for row in labels], name
    assert parquet.geometry.geom_equals_exact(geojson.geometry, 0).all()
    return parquet


def check_areas(out: Path, points: Any) -> None:
    areas = geopandas.read_file(out / "areas.geojson", engine="pyogrio")
    assert areas.is_valid.all()
    west, _, east, _ = areas.total_bounds
    assert west >= -180 and east <= 180
    # The hulls of hot spots, and of sites with limits or roads, may overlap.
    recipe = json.loads((out / "recipe.json").read_text(encoding="utf-8"))
    are_hulls = recipe.get("method") == "dbscan" or any(
        recipe.get(key) is not None for key in ("capacity", "balance", "roads")
    )
    for cluster, area in zip(areas["cluster"], areas.geometry):
        own = points["cluster"] == cluster
        # Borders are chords of great circles, so a point may lie a hair beyond one.
        assert points[own].intersects(area.buffer(1e-4)).all(), cluster
        assert are_hulls or not points[~own].intersects(area.buffer(-1e-4)).any(), cluster


def check_workbook(out: Path) -> None:
    for sheet in openpyxl.load_workbook(out / "results.xlsx"):
        header, *rows = sheet.iter_rows()
        with (out / f"{sheet.title}.csv").open(encoding="utf-8-sig", newline="") as file:
            names, *table = csv.reader(file)
        assert [cell.value for cell in header] == names
        assert len(rows) == len(table)
        for cells, row in zip(rows, table):
            for cell, text in zip(cells, row):
                assert cell.data_type != "f", cell.value
                if isinstance(cell.value, (int, float)):
                    assert cell.value == float(text), (cell.value, text)
                else:
                    # A CSV file defuses a formula with an apostrophe.
                    assert text in (cell.value or "", f"'{cell.value}"), (cell.value, text)


def check_values(out: Path, given: list[dict[str, Any]], points: Any) -> None:
    table = pyarrow.parquet.read_table(out / "points.parquet", columns=list(given[0]))
    assert table.to_pylist() == given
    assert list(points.geometry.x) == [row["lon"] for row in given]
    assert list(points.geometry.y) == [row["lat"] for row in given]
    geojson = geopandas.read_file(out / "points.geojson", engine="pyogrio")
    for name in ("count", "code", "text", "when"):
        assert list(geojson[name]) == [row[name] for row in given], name
    book = openpyxl.load_workbook(out / "results.xlsx")
    assert book.sheetnames == ["centroids", "profile", "periods", "words", "change", "week"]


def main(node: str, program: str, *arguments: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        out, source = Path(folder, "out"), Path(folder, "given.csv")
        given = [] if arguments else awkward_rows()
        if given:
            with source.open("w", encoding="utf-8", newline="") as file:
                writer = csv.DictWriter(file, list(given[0]))
                writer.writeheader()
                writer.writerows(given)
            arguments = (str(source), "--k=3", "--profile=text,price", "--time=when")
        command = [node, program, "cluster", *arguments, "--out", str(out), "--export", EXPORTS]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        points = check_points(out, read_csv(out / "points.csv"))
        check_areas(out, points)
        check_workbook(out)
        if given:
            check_values(out, given, points)
        print(f"pyarrow, GDAL and openpyxl read back the exports of {len(points):,} points.")


if __name__ == "__main__":
    main(*sys.argv[1:])
