"""Spark's part of the job: what the engine on the driver may ask for."""

from __future__ import annotations

import re
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from py4j.protocol import Py4JJavaError
from pyspark import RDD, SparkConf, SparkContext, StorageLevel
from pyspark.errors import PySparkException

from centroid_atlas.executor import Hadoop, run_task, worker
from centroid_atlas.node import JobError, Node
from centroid_atlas.parquet import join_labels
from centroid_atlas.storage import Storage, plain

# So many answers are joined in one place, however many shards there are.
FAN_IN = 8


def entry_of(status: Any) -> dict[str, Any]:
    return {
        "path": plain(status.getPath()),
        "bytes": status.getLen(),
        "modifiedMs": status.getModificationTime(),
        "isFolder": status.isDirectory(),
    }


class Driver(Storage):
    def __init__(self, context: SparkContext) -> None:
        java: Any = context._jsc
        super().__init__(lambda: (context._jvm, java.hadoopConfiguration()))
        self.context, self.java = context, java
        jvm, settings = self.hadoop
        xml = jvm.java.io.StringWriter()
        settings.writeXml(xml)
        class_path = context.getConf().get("spark.executor.extraClassPath", "")
        self.for_tasks = context.broadcast(Hadoop(xml.toString(), class_path))

    def note(self, text: str) -> None:
        # spark-submit joins Python's stderr to stdout, where the table goes. Java's stays apart.
        self.hadoop[0].System.err.println(text)

    def print(self, text: str) -> None:
        sys.stdout.buffer.write(text.encode())
        sys.stdout.flush()

    def qualified(self, path: str) -> str:
        """A path without a scheme is on the cluster's default file system."""
        jvm, settings = self.hadoop
        located = jvm.org.apache.hadoop.fs.Path(path)
        return plain(located.getFileSystem(settings).makeQualified(located))

    def exists(self, path: str) -> bool:
        system, located = self.locate(self.qualified(path))
        return bool(system.exists(located))

    def matches(self, pattern: str) -> list[dict[str, Any]]:
        system, located = self.locate(self.qualified(pattern))
        found = [system.getFileStatus(located)] if self.exists(pattern) else None
        return list(map(entry_of, found or system.globStatus(located) or []))

    def children(self, folder: str) -> list[dict[str, Any]]:
        system, located = self.locate(folder)
        return list(map(entry_of, system.listStatus(located)))

    def download(self, path: str) -> str | None:
        """A local copy of a small file or folder, under its own name."""
        if not self.exists(path):
            return None
        system, located = self.locate(self.qualified(path))
        copy = Path(tempfile.mkdtemp(dir=self.scratch), located.getName())
        system.copyToLocalFile(False, located, self.locate(str(copy))[1], True)
        return str(copy)

    def finish(self, folder: str) -> None:
        system, located = self.locate(f"{folder}/_temporary")
        system.delete(located, True)
        system.create(self.locate(f"{folder}/_SUCCESS")[1], True).close()

    def shard_bytes(self) -> int:
        return int(self.java.getConf().getSizeAsBytes("spark.sql.files.maxPartitionBytes", "128m"))

    def check_executors(self) -> None:
        slots = max(2, self.context.defaultParallelism)
        self.context.parallelize(range(slots), slots).map(lambda _: bool(worker())).collect()

    def step(self, order: bytes) -> Callable[[Sequence[bytes]], bytes]:
        hadoop = self.for_tasks
        return lambda inputs: run_task(hadoop.value, [order, *inputs])

    def mapped(self, order: bytes, inputs: Sequence[bytes]) -> RDD[bytes]:
        return self.context.parallelize([[one] for one in inputs], len(inputs)).map(
            self.step(order)
        )

    def map(self, order: bytes, *inputs: bytes) -> tuple[bytes, ...]:
        return tuple(self.mapped(order, inputs).collect())

    def keep(self, persists: bool, order: bytes, *inputs: bytes) -> None:
        self.kept = self.mapped(order, inputs)
        if persists:
            self.kept.persist(StorageLevel.MEMORY_AND_DISK)

    def query(self, ask_order: bytes, join_order: bytes) -> tuple[bytes, ...]:
        """Joins in the shards' order, not as they finish, so that sums round alike each time."""
        ask, join = self.step(ask_order), self.step(join_order)

        def joined(group: int, answers: Iterable[tuple[int, bytes]]) -> list[tuple[int, bytes]]:
            return [(group, join([answer for _, answer in sorted(answers)]))]

        answers = self.kept.mapPartitionsWithIndex(lambda at, kept: [(at, ask(list(kept)))])
        while (count := answers.getNumPartitions()) > FAN_IN:
            groups = answers.partitionBy(-(-count // FAN_IN), lambda at: at // FAN_IN)
            answers = groups.mapPartitionsWithIndex(joined)
        return tuple(answer for _, answer in answers.collect())

    join_labels = join_labels


def message_of(error: Exception) -> str:
    """The job's own words, wherever it failed. Of Java's stack trace, only the causes help."""
    lines = [line for line in str(error).splitlines() if not line.startswith(("\t", "  "))]
    own = re.search(r"\bJobError: (.*)", str(error))
    return own[1] if own else "\n".join(filter(None, lines))


def run_job(context: SparkContext, args: Sequence[str]) -> int:
    """Gives the exit code."""
    driver = Driver(context)
    try:
        node = Node(["driver", *args], subprocess.PIPE)

        def pass_notes() -> None:
            for line in node.process.stderr or ():
                driver.note(line.decode(errors="replace").rstrip("\n"))

        notes = threading.Thread(target=pass_notes)
        notes.start()
        try:
            return int(node.run(driver))
        finally:
            node.stop()
            notes.join()
    except (JobError, OSError, Py4JJavaError, PySparkException) as error:
        driver.note(f"Error: {message_of(error)}")
        return 1


def submit(archive: str, args: Sequence[str]) -> int:
    with SparkContext(conf=SparkConf().setAppName("Centroid Atlas")) as context:
        context.setLogLevel("ERROR")
        context.addPyFile(archive)
        return run_job(context, args)
