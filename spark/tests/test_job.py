"""The job on local Spark. How shards are read and clustered is tested beside the engine."""

from __future__ import annotations

import gzip
import re
from pathlib import Path

import pytest
from pyspark.sql import SparkSession

from harness import Job, assert_same, command_line, read_table, write_trips


@pytest.mark.parametrize("flags", [[], ["--no-persist", "--multiline"]])
def test_it_gives_the_command_lines_result(job: Job, flags: list[str]) -> None:
    source = write_trips(job.folder / "trips.csv", 1500)
    shared = [*job.recipe(distance="both", reachKm=800), "--weight", "size", "--where", "size<6"]
    output = job.run(source, *shared, *flags)
    assert_same(output, command_line(job.folder / "whole", source, *shared))
    names = {re.sub("[0-9]", "0", path.name) for path in output.glob("*/[!.]*")}
    assert names == {"part-00000.csv", "_SUCCESS"}


def test_it_reads_and_writes_any_file_system_of_hadoop(job: Job) -> None:
    (job.folder / "in/_temporary").mkdir(parents=True)
    source = write_trips(job.folder / "in/a b+%20[1].csv")
    (job.folder / "in/b.csv.gz").write_bytes(gzip.compress(source.read_bytes()))
    write_trips(job.folder / "in/_temporary/stale.csv")
    recipe, far = job.recipe(), f"viewfs://far{job.folder}"
    assert job.submit([f"{far}/i*", f"{far}/out", "--recipe", f"{far}/recipe.json"]) == 0, job.notes
    assert_same(job.folder / "out", command_line(job.folder / "whole", job.folder / "in", *recipe))


def test_sites_from_the_summary_label_all_rows(job: Job) -> None:
    source, settings = write_trips(job.folder / "trips.csv"), job.recipe(method="k-medians")
    assert re.search("recipe.method.*--summary-only.*--pin", job.refusal(1, source, *settings))
    folded = job.run(source, *settings, "--summary-only", "--max-cells", 300, name="folded")
    assert [folder.name for folder in folded.iterdir()] == ["summary"]
    cells = read_table(folded / "summary")
    assert ",".join(cells[0]) == "latitude,longitude,summary_weight,summary_points,summary_cell_km"
    assert 100 < len(cells) <= 300

    sited = command_line(job.folder / "sited", folded / "summary", *settings) / "centroids.csv"
    output = job.run(source, *settings, "--pin", sited)
    assert_same(output, command_line(job.folder / "whole", source, *settings, "--pin", sited))
    places = [[row["latitude"] for row in read_table(at)] for at in (output / "centroids", sited)]
    assert places[0] == places[1]


def test_a_search_ends_where_its_centroids_start_again(job: Job) -> None:
    source = write_trips(job.folder / "trips.csv")
    output = job.run(source, "--k", 6)
    assert_same(output, command_line(job.folder / "whole", source, "--start", output / "centroids"))


def test_parquet_keeps_its_types_and_text_stays_text(job: Job) -> None:
    spark, table = SparkSession.builder.getOrCreate(), str(job.folder / "a table+")
    columns = ["int(id) id", "40 + id / 500 lat", "float(id % 7 + 1) lon", "array(id) tags"]
    columns += ["cast(id / 8 as decimal(20, 3)) fare", "timestamp_micros(id) at", "'x' cluster"]
    rows = spark.range(4000).selectExpr(*columns, "if(id < 3000, '07030', '10001') zip", "2024 y")
    rows.coalesce(1).write.option("parquet.block.size", 9000).partitionBy("y", "zip").parquet(table)
    flags = [*job.recipe(), "--where", "id>=10"]
    found = spark.read.parquet(str(job.run(table, *flags, "--points", "parquet") / "points"))
    assert set(found.dtypes) == {*rows.dtypes, ("cluster_2", "int"), ("distance_km", "double")}
    assert found.select(rows.columns).orderBy("id").collect() == rows.where("id >= 10").collect()
    expected = read_table(command_line(job.folder / "whole", table, *flags) / "points.csv")
    labels = {
        int(row["id"]): (int(row["cluster_2"]), float(row["distance_km"])) for row in expected
    }
    assert {row.id: (row.cluster_2, row.distance_km) for row in found.collect()} == labels

    text = job.run(write_trips(job.folder / "trips.csv"), "--points", "parquet", name="text")
    found = spark.read.parquet(str(text / "points"))
    assert [kind for _, kind in found.dtypes[:6]] == [*["string"] * 4, "int", "double"]
    assert (found.count(), found.where("name LIKE '=trip%'").count()) == (1000, 1000)


def test_input_that_cannot_be_used_is_named_in_the_engines_words(job: Job) -> None:
    source = write_trips(job.folder / "trips.csv")
    assert "absent.csv does not exist" in job.refusal(1, job.folder / "absent.csv")
    assert 'no column "mass"' in job.refusal(1, source, "--weight", "mass")
    assert "size > 2016-01-01" in job.refusal(1, source, "--where", "size>2016-01-01")
    assert "not by columns" in job.refusal(1, source, *job.recipe(features={"columns": ["size"]}))
    # Only the last task meets this.
    source.write_text(source.read_text() + "name,lon,lat,size\n")
    assert re.match("Error: The columns .* line 2002 is a header", job.refusal(1, source))
    assert job.submit([str(source), str(job.folder)]) == 1
    assert "exists already" in job.notes[-1]


@pytest.mark.parametrize("flags", ["--k 0", "--k 2..5", "--distance road", "--lat a", "--out a"])
def test_a_wrong_call_exits_with_2(job: Job, flags: str) -> None:
    assert flags.split()[0] in job.refusal(2, Path("input"), *flags.split())
