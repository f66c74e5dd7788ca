"""Each input, with the command line's recipe: the same count and centroids, or a named refusal."""

from __future__ import annotations

import json
import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import pytest
from pyspark.sql import SparkSession

from tests.harness import SHARED_DATA, Job, assert_same, read_table, try_command_line


class Case(NamedTuple):
    folder: Path
    files: tuple[str, ...]
    flags: tuple[str, ...]


ONE_CENTROID = ("--k", "1", "--distance", "euclidean")
# All that the job may refuse of what the command line takes, by the words of the refusal.
CAUSES = {
    "another format": "recipe.read.layouts.format",
    "a coordinate system": r"recipe.(format|read.layouts).crs",
    "clustering by columns": "recipe.features",
    "an opened cluster": "recipe.within",
    "names or codes": '"place" as recipe.location.kind',
    "UTF-16": "is UTF-16",
    "a damaged archive": "cannot unpack",
    "a method, sizes or roads": r"recipe.(method|distance|roads|balance|capacity)\b.*--summary-only",
}


def column(name: str, cells: str, delimiter: str = ",") -> bytes:
    """A table with a place for each of the cells, which have "|" between them."""
    rows = [[f"4{i}.123", f"1{i}.4567", cell] for i, cell in enumerate(cells.split("|"))]
    return "".join(f"{delimiter.join(row)}\n" for row in [["lat", "lon", name], *rows]).encode()


PRICES = column("price", '$5.00|$10|"$1,200.50"|-$11.00|($12.00)|$0.00||n/a')
# The job must take all of these.
MADE_UP: list[tuple[bytes, list[str]]] = [
    (PRICES, ["--where", "price>=$10"]),
    (PRICES, ["--where", "price!=0"]),
    (column("floors", "1|2|10||unknown|3+|NA|2.0"), ["--where", "floors>=2"]),
    (column("people", "684|17.836|1.234.567|2.500", ";"), ["--weight", "people"]),
    (column("date", "12/31/2015|1/1/2016|5/2/2017 3:30 PM|"), ["--where", "date>=2016"]),
    (column("st", "TX| TX |tx|\ufffd|TX"), ["--where", "st==TX"]),
    (b"name,lat,lon\na,40.51,10.52\nb,42.53,12.54\nc,44.55,11.56\nAverage,42.53,11.54\n", []),
    (b"name,lat,lon\nPier, 17,40.71,-74.01\na,40.72,-74.02\nb,40.73,-74.03,late\n", []),
    ("Stops\n\nOrt;Breite;Länge\nKöln;50,94;6,96\nBonn;50,73;7,10\n".encode("cp1252"), []),
    (b"lat,lon,T,t\n1.5,2,3,a\n2.5,3,4,b\n4.5,5,6,a\n", ["--weight", "T", "--where", "t=a"]),
    (b"id,wkt\n1,POINT (20.5 10.5)\n2,POINT (21.5 11.5)\n3,\n", []),
    (b"lat,lat_min,ns,lon,lon_min,ew\n33,54,S,70,36,W\n34,10.5,S,71,2,W\n", []),
    (b'{"to":{"lat":1.25,"lon":2.25},"n":1.0}\n{"to":{"lat":"3,5","lon":4},"n":2}\n{"to', []),
]


def made_up_cases(folder: Path) -> list[Case]:
    for i, (content, _) in enumerate(MADE_UP):
        (folder / f"made-up-{i}.txt").write_bytes(content)
    return [
        Case(folder, (f"made-up-{i}.txt",), (*ONE_CENTROID, *flags))
        for i, (_, flags) in enumerate(MADE_UP)
    ]


def case_of(folder: Path, entry: dict[str, Any]) -> Case:
    """The manifests have several shapes. Those that test a method give only their input."""
    if "table" in entry or "exit" in entry:
        file, *flags = entry["args"]
        return Case(folder.parent, (file,), tuple(flags))
    flags = [*ONE_CENTROID, "--k", str(entry.get("k", 1)), *entry.get("args", [])]
    if "method" in entry or "roads" in entry:
        flags = [*ONE_CENTROID, *(["--weight", entry["weight"]] if "weight" in entry else [])]
    files = entry.get("files") or [entry.get("file") or entry["points"]]
    return Case(folder, tuple(str((folder / file).resolve()) for file in files), tuple(flags))


def shared_cases() -> list[Case]:
    cases = []
    for manifest in sorted(SHARED_DATA.glob("**/expected.json")):
        for entry in json.loads(manifest.read_text("utf-8")):
            cases.append(case_of(manifest.parent, entry))
            if "recipeArgs" in entry:
                cases.append(case_of(manifest.parent, {**entry, "args": entry["recipeArgs"]}))
    return list({(case.files, tuple(dict.fromkeys(case.flags))): case for case in cases}.values())


def outcome(job: Job, case: Case) -> str:
    """Runs the job beside what the command line has saved."""
    saved, files = job.folder / "saved", [case.folder / file for file in case.files]
    source = files[0] if len(files) == 1 else Path(f"{{{','.join(f.name for f in files)}}}")
    source = files[0].parent / source
    if not (saved / "recipe.json").exists():
        if (saved / "sweep.csv").exists():
            return "no recipe, as a range of k saves none"
        # With no recipe to give, the job must refuse by itself, as it does a wrong flag.
        try:
            job.refusal(source, *case.flags)
        except SystemExit as stopped:
            assert stopped.code == 2
        return "refused by both"

    expected = read_table(saved / "centroids.csv")
    # The job's search is its own, so several clusters start where the command line ended.
    recipe = json.loads((saved / "recipe.json").read_text("utf-8"))
    searches = len(recipe["start"]) < recipe["k"] > 1 and not recipe["features"]
    start = ["--start", saved / "centroids.csv"] if searches else []
    # A recipe of an earlier release goes to the job as it was saved then.
    given = case.folder / case.flags[1] if "--recipe" in case.flags else saved / "recipe.json"
    if job.exit_code(source, "--recipe", given, *start) == 0:
        assert_same(read_table(job.output / "centroids"), expected)
        assert len(read_table(job.output / "points")) == len(read_table(saved / "points.csv"))
        return "agreed"
    assert not job.output.exists()
    causes = [cause for cause, words in CAUSES.items() if re.search(words, job.notes[-1])]
    assert causes, job.notes
    return f"refused for {causes[0]}"


def test_every_input_agrees_or_is_refused_by_name(
    job: Job, spark: SparkSession, capsys: pytest.CaptureFixture[str]
) -> None:
    made_up = made_up_cases(job.folder)
    cases = made_up + shared_cases()

    def prepare(index: int) -> Job:
        case, own = cases[index], Job(job.folder / str(index), job.notes)
        try_command_line(
            *case.files, *case.flags, "--out", own.folder / "saved", folder=case.folder
        )
        return own

    outcomes: list[Counter[str]] = [Counter(), Counter()]
    faults = []
    # The command line works ahead, while Spark waits for its own threads.
    with ThreadPoolExecutor(1) as pool:
        for case, own in zip(cases, pool.map(prepare, range(len(cases)))):
            job.notes.clear()
            spark.catalog.clearCache()
            try:
                outcomes[case not in made_up][outcome(own, case)] += 1
            except AssertionError as fault:
                faults.append(f"{' '.join(case.files + case.flags)}: {fault}")
    with capsys.disabled():
        for name, counts in zip(("made-up", "shared"), outcomes):
            print(f"\n{sum(counts.values())} {name} inputs: {dict(counts.most_common())}")
    assert not faults, "\n".join(faults)
    assert outcomes[0] == {"agreed": len(made_up)}
