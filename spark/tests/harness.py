"""Made-up tables, the job, and the command line that it is held to."""

from __future__ import annotations

import csv
import json
import random
import subprocess
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "spark/cluster.py"
SETTINGS = {
    "spark.driver.host": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.shuffle.partitions": "2",
    "spark.sql.files.maxPartitionBytes": "20k",
    # Local files under another scheme, so that they are reached through Hadoop as S3's are.
    "spark.hadoop.fs.viewfs.mounttable.far.linkFallback": "file:///",
    # Short runs end before Java's optimising compiler pays for itself.
    "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
    "spark.executor.extraJavaOptions": "-XX:TieredStopAtLevel=1",
}
START = [{"at": at} for at in ([55, 0], [30, 20], [-10, 170], [70, -80])]

Rows = list[dict[str, str]]


def write_trips(path: Path, count: int = 1000) -> Path:
    """Overlapping groups, one across the date line and one polar. A cell of each has two lines."""
    chance = random.Random(7)
    with path.open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["name", "lat", "lon", "size"])
        for row in range(count):
            lat, lon = chance.choice([(48, 8), (40, 30), (-17, 179), (80, -60)])
            at = [round(min(90, chance.gauss(lat, 5)), 6), round(chance.gauss(lon, 8), 6)]
            table.writerow([f'=trip "{row}",\nbooked', *at, chance.randint(0, 6)])
    return path


def read_table(path: Path) -> Rows:
    rows: Rows = []
    for part in sorted(path.glob("part-*.csv")) if path.is_dir() else [path]:
        with part.open(newline="", encoding="utf-8" if path.is_dir() else "utf-8-sig") as file:
            rows += csv.DictReader(file)
    return rows


def command_line(out: Path, *args: object) -> Path:
    call = ["node", ROOT / "dist/cli/main.js", "cluster", *args, "--out", out]
    subprocess.run(list(map(str, call)), check=True, capture_output=True)
    return out


def assert_same(output: Path, expected: Path) -> None:
    """The centroids and every labelled row, but for the places' names and the rows' numbers."""
    for name in ("centroids", "points"):
        ours, theirs = read_table(output / name), read_table(expected / f"{name}.csv")
        assert list(ours[0]) == [key for key in theirs[0] if not key.startswith(("place", "row"))]
        assert len(ours) == len(theirs)
        for row, other in zip(ours, theirs):
            for key in (key for key in row if row[key] != other[key]):
                # The last decimal may be rounded the other way.
                assert float(row[key]) == pytest.approx(float(other[key]), abs=2e-6), key


@dataclass
class Job:
    folder: Path
    submit: Callable[[list[str]], int]
    notes: list[str] = field(default_factory=list)

    def recipe(self, **settings: Any) -> list[object]:
        path = self.folder / "recipe.json"
        path.write_text(json.dumps({"version": 1, "k": len(START), "start": START, **settings}))
        return ["--recipe", path]

    def run(self, source: object, *flags: object, name: str = "output") -> Path:
        output = self.folder / name
        assert self.submit([str(word) for word in (source, output, *flags)]) == 0, self.notes[-1]
        return output

    def refusal(self, code: int, source: object, *flags: object) -> str:
        output = self.folder / "refused"
        assert self.submit([str(word) for word in (source, output, *flags)]) == code
        assert not output.exists()
        return self.notes[-1]
