"""The same rows as the command line."""

from __future__ import annotations

import itertools
import json
import subprocess
from typing import Any

import pytest
from pyspark.sql import SparkSession

from tests.harness import (
    NAMES,
    ROOT,
    START,
    Cells,
    Job,
    assert_same,
    command_line,
    read_table,
    trips,
    write_table,
)


def test_skipped_rows_are_counted_by_reason(job: Job) -> None:
    points: Cells = [
        ["", 5],
        ["NaN", 5],
        [91, 5],
        [5, 361],
        [0, 0],
        [0, 360],
        ["12f", 5],
        [" 5 ", "2e2"],
    ]
    odd = [["odd", *at, "a", 1, 1] for at in points]
    odd += [["odd", 5, 5, "a", size, 1] for size in ("", -1, 0)]
    source = job.table([NAMES, *trips(), *odd])
    job.agrees(source, *job.recipe(start=START[:1], weight=["size"]))
    assert {line.strip() for line in job.notes} >= {
        "601 points, 10 skipped.",
        "2 without coordinates",
        "2 with coordinates out of range",
        "2 at exactly 0,0",
        "1 with coordinates that are not numbers",
        "1 without a number for the weight",
        "1 with a negative weight",
        "1 with a weight of zero",
    }


def test_a_row_with_a_weight_of_zero_is_labelled(job: Job) -> None:
    rows = [["a", 10, 20, 2], ["b", 10, 21, 0], ["c", " 10", 22, 0], ["far", 70, 20, 0]]
    source = job.table([["id", "lat", "lon", "w"], *rows])
    job.agrees(source, *job.saved(source, "--weight", "w", "--bbox", "0,0,50,50"))
    parts = job.output.glob("points/part-*")
    assert sorted(row["id"] for part in parts for row in read_table(part)) == ["a", "b", "c"]


def test_a_category_is_one_value_in_any_case(job: Job) -> None:
    kinds = ["Theft", "THEFT", "theft", "Stra\u00dfe", "STRASSE", "Zone 1", "zone 1", "a1", "A1"]
    rows = [[1 + i / 2, i, kind] for i, kind in enumerate(kinds * 2)]
    source = job.table([["lat", "lon", "kind"], *rows])
    where = [f"--where=kind!={kind}" for kind in ("tHeft", "strasse", "ZONE 1", "a1")]
    [centroid] = job.agrees(source, *job.saved(source, *where))
    assert centroid["points"] == "2"


def test_filters_compare_numbers_as_numbers_and_the_rest_as_text(job: Job) -> None:
    cells = [["2", "2.0", "3", ""], ["9", "10", "NA"], ["2016-01-31", "2016-02-01", "-"], "\u00e9x"]
    rows = [[1 + i / 2, i, *rest] for i, rest in enumerate(itertools.product(*cells))]
    source = job.table([["lat", "lon", "a", "b", "day", "mark"], *rows])
    where = ["a!=2", "b>9.5", "day<2016-02-01", "mark=e\u0301"]
    [centroid] = job.agrees(source, "--k", 1, *(f"--where={each}" for each in where))
    assert centroid["points"] == "2"


HOSTILE = ["a`b.c", "x'); DROP TABLE t; --", "weight", "${env:HOME} * 2", "cluster", "Cluster"]


@pytest.mark.parametrize("form", ["csv", "tsv.gz", "jsonl", "parquet"])
def test_names_and_values_are_never_code(job: Job, spark: SparkSession, form: str) -> None:
    value = '\' OR 1=1 -- \\ "${env:HOME}" %s'
    rows = [[*row[1:3], value if row[3] == "a" else "b", *row[4:], row[0]] for row in trips(90)]
    plain = job.table([HOSTILE, *rows])
    source = job.folder / f"data.{form}"
    if form == "jsonl":
        source.write_text("".join(json.dumps(dict(zip(HOSTILE, row))) + "\n" for row in rows))
    elif form == "parquet":
        spark.conf.set("spark.sql.caseSensitive", "true")
        typed = spark.read.csv(str(plain), header=True, inferSchema=True, escape='"')
        typed.write.parquet(str(source))
    else:
        write_table(source, [HOSTILE, *rows], "," if form == "csv" else "\t")
    recipe = job.recipe(
        location={"kind": "pair", "lat": HOSTILE[0], "lon": HOSTILE[1]},
        where=[{"column": HOSTILE[2], "op": "=", "values": [value]}],
        weight=[HOSTILE[3]],
        start=START[:1],
    )
    assert_same(job.run(source, *recipe), command_line(plain, *recipe)[0])
    points = read_table(job.output / "points")
    assert set(points[0]) == {*HOSTILE, "cluster_2", "distance_km"}
    assert [row["weight"] for row in points] == [row[2] for row in rows if row[2] == value] != []


def test_nested_json_fields_have_dotted_names(job: Job) -> None:
    source = job.folder / "data.jsonl"
    source.write_text("".join(f'{{"at":{{"lat":{r[1]},"lng":{r[2]}}}}}\n' for r in trips(20)))
    job.agrees(source, "--k", 1, "--lat", "at.lat", "--lon", "at.lng")


def test_a_file_without_a_header_keeps_its_first_row(job: Job) -> None:
    [centroid] = job.agrees(job.table(trips(20)), "--k", 1, "--lat", 2, "--lon", 3)
    assert centroid["points"] == "20"


def test_line_breaks_in_cells_are_read_with_or_without_the_flag(job: Job) -> None:
    source = job.table([NAMES, *([f"one\n{row[0]}", *row[1:]] for row in trips(20))])
    job.agrees(source, "--k", 1)
    assert [row["name"] for row in read_table(job.output / "points")] == [
        row["name"] for row in read_table(source)
    ]
    flagged = Job(job.folder / "flagged").run(source, "--k", 1, "--multiline")
    assert flagged == read_table(job.output / "centroids")


def test_a_folder_keeps_underscored_files_and_drops_clutter(job: Job) -> None:
    rows = trips(30)
    write_table(job.folder / "in/a[1].csv", [NAMES, *rows[:10]])
    write_table(job.folder / "in/_b.csv", [NAMES, *rows[10:20]])
    write_table(job.folder / "in/more/c.csv.gz", [row[::-1] for row in [NAMES, *rows[20:]]])
    for name in ("README.md", "_SUCCESS", ".a.csv.crc"):
        (job.folder / "in" / name).write_text("About these trips\n")
    write_table(job.folder / "in/_delta_log/0.json", [["{}"]])
    [centroid] = job.agrees(job.folder / "in", "--k", 1)
    assert centroid["points"] == "30"
    assert "Delta Lake" in job.notes[0]


def test_a_recipe_from_one_file_reads_its_siblings(job: Job) -> None:
    def german(row: list[Any]) -> list[str]:
        return ["Köln", *(str(cell).replace(".", ",") for cell in row[1:3]), f"{row[4]}.250 €"]

    rows, header = list(map(german, trips(40))), ["Ort", "Breite", "Länge", "Umsatz"]
    first = write_table(job.folder / "in/1.csv", [["Stand: Mai"], header, *rows[:20]], ";")
    write_table(job.folder / "in/2.csv", [["Stand: Juni"], [], header, *rows[20:]], ";")
    recipe = job.saved(first, "--weight", "Umsatz", "--where", "Umsatz>=2.000")
    [centroid] = job.agrees(job.folder / "in", *recipe)
    assert int(centroid["points"]) == sum(row[3] >= "2" for row in rows)


def test_json_gives_the_pair_that_its_records_have_first(job: Job) -> None:
    keys = ["pickup_lat", "pickup_lon", "dropoff_lat", "dropoff_lon"]
    source = job.folder / "trips.jsonl"
    records = (dict(zip(keys, [*row[1:3], 5.5, 6.5])) for row in trips(20))
    source.write_text("".join(f"{json.dumps(record)}\n" for record in records))
    job.agrees(source, "--k", 1)


@pytest.mark.parametrize("condition", ["kind==a", "day>=2016", "code=7030"])
def test_flags_alone_give_the_command_lines_conditions(job: Job, condition: str) -> None:
    days, codes = ["2015-12-31", "2016-01-01", "2017-05-02", ""], ["7030", "7031", "12"]
    rows = [[*row, days[i % 4], codes[i % 3]] for i, row in enumerate(trips(24))]
    job.agrees(job.table([[*NAMES, "day", "code"], *rows]), "--k", 1, "--where", condition)


def test_a_flag_says_how_a_column_is_written(job: Job) -> None:
    source = job.table([["lat", "lon", "people"], [10.5, 20.5, "1.200"], [30.5, 20.5, "800"]])
    [centroid] = job.agrees(
        source, "--k", 1, "--weight", "people", "--type", "people=number:decimal-comma"
    )
    assert centroid["weight"] == "2000"


def test_parquet_keeps_its_types_and_may_have_nanoseconds(job: Job, spark: SparkSession) -> None:
    source = job.folder / "trips.parquet"
    script = ROOT / "spark/tests/writeParquet.js"
    subprocess.run(["node", str(script), str(source)], check=True)
    recipe = job.saved(source, "--where", "seen<=2016-05-02", "--where", "fare>=2")
    expected, _ = command_line(source, *recipe)
    assert_same(job.run(source, *recipe, "--points", "parquet"), expected)
    points = spark.read.parquet(str(job.output / "points"))
    assert dict(points.dtypes)["seen"].startswith("timestamp")
    assert points.selectExpr("day(seen)", "fare", "cluster").collect() == [(1, 2.5, 1), (2, 3.5, 1)]
