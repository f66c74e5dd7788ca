"""The one file, through spark-submit."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pyspark

from harness import PROGRAM, SETTINGS, Job, assert_same, command_line, write_trips

# Kills Node once in the middle of a part, and once when a part is in place but not yet reported.
KILLER = """
const fs = require("fs");
const { writeSync } = fs;
function dieOnce(name) {
  try { fs.mkdirSync(`${__dirname}/${name}`); } catch { return; }
  process.kill(process.pid, "SIGKILL");
}
let [writes, hasCommitted] = [0, false];
if (process.argv.includes("worker")) fs.writeSync = (file, bytes, ...rest) => {
  if (file > 2 && ++writes === 2) dieOnce("died-writing");
  if (hasCommitted && `${bytes}` === '["done"]') dieOnce("died-committed");
  hasCommitted ||= `${bytes}`.startsWith('["commit"');
  return writeSync(file, bytes, ...rest);
};
require("module").syncBuiltinESMExports();
"""


def submitter(folder: Path, master: str, *options: str, **env: str) -> Job:
    home = Path(pyspark.__file__).parent
    scala = next(home.glob("jars/spark-core_*.jar")).name.split("_")[1].split("-")[0]
    env = {**os.environ, "SPARK_HOME": str(home), "SPARK_SCALA_VERSION": scala, **env}
    settings = [word for key, value in SETTINGS.items() for word in ("--conf", f"{key}={value}")]
    call = [str(Path(sys.executable).with_name("spark-submit")), "--master", master, *settings]

    def submit(args: list[str]) -> int:
        command = [*call, *options, shutil.copy(PROGRAM, folder), *args]
        done = subprocess.run(command, capture_output=True, text=True, env=env, cwd=folder)
        job.notes += [done.stdout, done.stderr]
        return done.returncode

    job = Job(folder, submit)
    return job


def old_node(folder: Path) -> str:
    """A PATH on which Node is too old."""
    (folder / "node").write_text("#!/bin/sh\necho v18.20.0\n")
    (folder / "node").chmod(0o755)
    return f"{folder}{os.pathsep}{os.environ['PATH']}"


def test_separate_executors_run_a_node_that_was_shipped(tmp_path: Path) -> None:
    with tarfile.open(tmp_path / "node.tar", "w", dereference=True) as archive:
        archive.add(str(shutil.which("node")), "node-linux-x64/bin/node")
    (events := tmp_path / "events").mkdir()
    log = {"enabled": "true", "dir": events.as_uri(), "compress": "false"}
    options = [f"--conf=spark.eventLog.{key}={value}" for key, value in log.items()]
    options += ["--archives", "node.tar#node"]
    job = submitter(tmp_path, "local-cluster[2,1,1024]", *options, PATH=old_node(events))
    # Enough shards that their answers are joined on the executors.
    source, recipe = write_trips(tmp_path / "trips.csv", 4500), job.recipe()
    output = job.run(f"viewfs://far{source}", *recipe)
    assert_same(output, command_line(tmp_path / "whole", source, *recipe))
    assert len(list(output.glob("points/part-*"))) > 8

    stdout, stderr = job.notes
    assert stdout == (output / "centroids/part-00000.csv").read_text()
    assert re.findall(r"(?m)^(\w+): [\d.]+ s$", stderr) == ["reading", "clustering", "writing"]
    logged = "".join(file.read_text() for file in events.rglob("events_*"))
    assert set(re.findall(r'"Executor ID":"(\d+)"', logged)) == {"0", "1"}


def test_a_task_that_is_killed_or_runs_twice_changes_no_byte(job: Job) -> None:
    (killer := job.folder / "killer.cjs").write_text(KILLER)
    source = write_trips(job.folder / "trips.csv", 2000)
    troubled = submitter(job.folder, "local[2,3]", NODE_OPTIONS=f"--require {killer}")
    outputs = [job.run(source, "--k", 5), troubled.run(source, "--k", 5, name="troubled")]
    assert len(list(job.folder.glob("died-*"))) == 2
    calm, retried = (
        {path.relative_to(at): path.is_file() and path.read_bytes() for path in at.rglob("*")}
        for at in outputs
    )
    assert retried == calm


def test_executors_without_node_are_found_first(tmp_path: Path) -> None:
    job = submitter(tmp_path, "local[2]", f"--conf=spark.executorEnv.PATH={old_node(tmp_path)}")
    stderr = job.refusal(1, tmp_path / "absent.csv")
    assert re.search(r'(?m)^Error: \S+ on \S+ says "v18.20.0".* PATH .*--archives', stderr)
