"""The tests import the built job, as a cluster does."""

from __future__ import annotations

import base64
import os
import runpy
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pytest
from pyspark import SparkConf, SparkContext

from harness import PROGRAM, SETTINGS, Job

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
SCRATCH = tempfile.TemporaryDirectory()
ARCHIVE = Path(SCRATCH.name, "centroid_atlas.zip")
ARCHIVE.write_bytes(base64.b64decode(runpy.run_path(str(PROGRAM))["ARCHIVE"]))
sys.path.insert(0, str(ARCHIVE))


@pytest.fixture(scope="session")
def context() -> Iterator[SparkContext]:
    with SparkContext("local[2]", conf=SparkConf().setAll(list(SETTINGS.items()))) as made:
        made.setLogLevel("OFF")
        made.addPyFile(str(ARCHIVE))
        yield made


@pytest.fixture
def job(context: SparkContext, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Job:
    from centroid_atlas.driver import Driver, run_job

    made = Job(tmp_path, lambda args: run_job(context, args))
    monkeypatch.setattr(Driver, "note", made.notes.append)
    return made
