"""Writes the files of src/formats/testing/files with other programs than ours, each holding the
rows of stops.csv. They are kept in the repository, so only a change here calls for a run:

pip install geopandas pyarrow fastparquet openpyxl xlsxwriter xlwt odfpy
python scripts/formatFixtures.py
"""

from __future__ import annotations

import json
import os
import shutil
import sqlite3
import zipfile
from decimal import Decimal
from pathlib import Path
from typing import Any

import geopandas as gp
import pandas as pd
import pyarrow as pa
import pyogrio
import pyproj
import shapely
import xlwt
from pyarrow import parquet

FOLDER = Path(__file__).parent.parent / "src/formats/testing/files"
ROWS = range(24)
DUTCH_GRID = 28992
# National grids of every common method, UTM zones, and State Plane zones in feet and metres.
SYSTEMS = """27700 29903 28992 31370 2154 27572 31467 2056 21781 31256 5514 23700 2180 3006 2100
3844 2039 3414 3375 27200 2193 7856 6677 5179 2053 3035 3857 32633 32718 2263 2229 26931"""


def stops() -> Any:
    return pd.DataFrame(
        {
            "name": [f"Café {i} <&>" for i in ROWS],
            "lat": [round(52 + (i * 7 % 24) / 97, 6) for i in ROWS],
            "lon": [round(5 + i / 61, 6) for i in ROWS],
            "riders": [i * 5 % 24 + 1 for i in ROWS],
            "opened": [pd.Timestamp(2020, 1, 1, 6, 30) + pd.Timedelta(days=30 * i) for i in ROWS],
        }
    )


def write_parquet(table: Any) -> None:
    arrow = pa.Table.from_pandas(table).replace_schema_metadata()
    small = {"row_group_size": 10, "data_page_size": 1, "write_batch_size": 4}
    for codec in ("snappy", "gzip", "brotli"):
        parquet.write_table(arrow, f"{codec}.parquet", compression=codec, **small)
    parquet.write_table(arrow, "checksums.parquet", compression="none", write_page_checksum=True)
    parquet.write_table(
        arrow, "zstd.parquet", compression="zstd", data_page_version="2.0", use_dictionary=False
    )
    parquet.write_table(
        arrow, "lz4.parquet", compression="lz4", use_deprecated_int96_timestamps=True
    )
    table.to_parquet("old-lz4.parquet", engine="fastparquet", compression="LZ4")

    exact = pa.struct([("lat", pa.decimal128(9, 6)), ("lon", pa.decimal128(30, 6))])
    places = [(Decimal(str(a)), Decimal(str(b))) for a, b in zip(table.lat, table.lon)]
    nested = {
        "place": pa.array(places, exact),
        "lines": [["a", None] * (i % 3) for i in ROWS],
        "id": pa.array([2**63 + i for i in ROWS], pa.uint64()),
        "seen": pa.array([1_600_000_000_123_456_789 + i for i in ROWS], pa.timestamp("ns")),
    }
    parquet.write_table(pa.table(nested), "nested.parquet", **small)


def write_workbooks(table: Any) -> None:
    with pd.ExcelWriter("sheets.xlsx", engine="openpyxl") as book:
        pd.DataFrame({"About": ["Made for a test"]}).to_excel(book, sheet_name="Notes")
        table.to_excel(book, sheet_name="Stops", startrow=3, startcol=1, index=False)
        book.sheets["Stops"]["A1"] = "Stops and their riders"
        table[:5].to_excel(book, sheet_name="Closed", index=False)

    # Formulas, the dates of old Macs, and a header of two rows.
    options = {"options": {"date_1904": True}}
    with pd.ExcelWriter("formulas.xlsx", engine="xlsxwriter", engine_kwargs=options) as book:
        table.to_excel(book, startrow=2, index=False, header=False)
        sheet = book.sheets["Sheet1"]
        for column in (0, 3, 4):
            sheet.merge_range(0, column, 1, column, table.columns[column])
        sheet.merge_range(0, 1, 0, 2, "Coordinates")
        sheet.write_row(1, 1, ["lat", "lon"])
        for row, lat in enumerate(table.lat):
            sheet.write_formula(row + 2, 1, f"={lat}*1", None, lat)

    table.to_excel("stops.ods", index=False)
    pyogrio.write_dataframe(table, "gdal.ods")
    old = xlwt.Workbook()
    sheet = old.add_sheet("Stops")
    for column, name in enumerate(table):
        style = xlwt.easyxf(num_format_str="DD/MM/YYYY hh:mm" if name == "opened" else "General")
        for row, value in enumerate([name, *table[name]]):
            sheet.write(row, column, value, style)
    old.save("stops.xls")


def write_gis(table: Any) -> None:
    geometry = shapely.points(table.lon, table.lat)
    points = gp.GeoDataFrame(table.drop(columns=["lat", "lon"]), geometry=geometry, crs=4326)
    grid = points.to_crs(DUTCH_GRID)
    # A square with a hole that is off its middle, moved so that its centroid is on the stop.
    shape = shapely.box(0, 0, 900, 900) - shapely.box(100, 100, 500, 400)
    middle = shapely.get_coordinates(shape.centroid)
    shifts = shapely.get_coordinates(grid.geometry) - middle
    areas = grid.set_geometry([shapely.affinity.translate(shape, *by) for by in shifts])
    areas = areas.set_crs(DUTCH_GRID)

    grid.to_parquet("wkb.parquet")
    points.to_parquet("native.parquet", geometry_encoding="geoarrow")
    areas.to_parquet("areas.parquet", geometry_encoding="geoarrow")
    areas.to_file("areas.geojson", COORDINATE_PRECISION=3)
    areas.to_file("layers.gpkg", layer="areas", SPATIAL_INDEX=False)
    grid.to_file("layers.gpkg", layer="stops", SPATIAL_INDEX=False)
    grid.astype({"opened": str}).to_file("stops.shp", encoding="cp850", RESIZE=True)
    areas.astype({"opened": str}).to_file("areas.shp.zip", driver="ESRI Shapefile")
    points.to_file("stops.gpx", GPX_USE_EXTENSIONS=True)
    points.astype({"opened": str}).to_file("stops.kml", driver="KML")
    with zipfile.ZipFile("stops.kmz", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write("stops.kml", "doc.kml")


def write_edited(table: Any) -> None:
    """A GeoPackage as it is while a GIS has it open, with a generated column."""
    database = sqlite3.connect("open.gpkg", isolation_level=None)
    database.executescript("""
        pragma page_size = 512;
        create table gpkg_contents (table_name, data_type);
        insert into gpkg_contents values ('stops', 'attributes');
        create table stops (name, lat, lon, riders, twice as (2 * riders));
        insert into stops values ('Closed', 50, 4, 1);
        pragma journal_mode = wal;
        delete from stops;
    """)
    for row in table[["name", "lat", "lon", "riders"]].values.tolist():
        database.execute("insert into stops values (?, ?, ?, ?)", row)
    for ending in ("", "-wal"):
        shutil.copy(f"open.gpkg{ending}", f"edited.gpkg{ending}")
    database.close()
    os.remove("open.gpkg")


def write_systems() -> None:
    """A place off the middle of each system's area, as PROJ projects it."""
    systems = []
    for code in SYSTEMS.split():
        crs = pyproj.CRS(int(code))
        west, south, east, north = crs.area_of_use.bounds
        lat, lon = 0.6 * south + 0.4 * north, 0.4 * west + 0.6 * east
        x, y = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(lon, lat)
        systems.append({"code": code, "prj": crs.to_wkt("WKT1_ESRI"), "place": [lat, lon, x, y]})
    Path("systems.jsonl").write_text("".join(f"{json.dumps(one)}\n" for one in systems))


if __name__ == "__main__":
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    os.chdir(FOLDER)
    stops().to_csv("stops.csv", index=False)
    for write in (write_parquet, write_workbooks, write_gis, write_edited):
        write(stops())
    write_systems()
