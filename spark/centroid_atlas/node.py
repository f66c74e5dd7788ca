"""The engine's Node process, and the messages that pass to and from it."""

from __future__ import annotations

import json
import os
import pkgutil
import re
import shutil
import socket
import struct
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import IO, Any, cast

from pyspark import SparkFiles

LEAST_NODE = (20, 19)
GET_NODE = (
    "The job needs Node 20.19 or later on the driver and on every executor. Install it on the PATH "
    "of each machine, or ship its Linux archive from https://nodejs.org/en/download with "
    "spark-submit --archives node-VERSION-linux-x64.tar.gz#node cluster.py ..."
)


class JobError(Exception):
    """Its message is for the user, also when it comes from a task."""


def resource(name: str) -> bytes:
    return cast(bytes, pkgutil.get_data("centroid_atlas", name))


def find_node() -> str:
    """One that was shipped comes first. YARN unpacks it into the working folder."""
    folders = [Path(SparkFiles.getRootDirectory(), "node"), Path("node")]
    shipped = [path for at in folders for path in [*at.glob("bin/node"), *at.glob("*/bin/node")]]
    node = str(shipped[0].absolute()) if shipped else shutil.which("node")
    if not node:
        raise JobError(f"Node was not found on {socket.gethostname()}. {GET_NODE}")
    try:
        # Spark unpacks some kinds of archive without their files' modes.
        if not os.access(node, os.X_OK):
            os.chmod(node, 0o755)
        done = subprocess.run([node, "--version"], capture_output=True, text=True)
        answer = (done.stdout or done.stderr).strip()
    except OSError as error:
        answer = str(error)
    version = re.match(r"v(\d+)\.(\d+)", answer)
    if not version or tuple(map(int, version.groups())) < LEAST_NODE:
        said = " ".join(answer.split())
        raise JobError(f'{node} on {socket.gethostname()} says "{said}". {GET_NODE}')
    return node


class Node:
    """It calls and the launcher answers. A message is a count of blobs, each after its length."""

    def __init__(self, args: Sequence[str], stderr: int | None = None) -> None:
        node = find_node()
        with tempfile.TemporaryDirectory() as folder:
            script = Path(folder, "engine.mjs")
            script.write_bytes(resource("engine.mjs"))
            pipe = subprocess.PIPE
            command = [node, str(script), *args]
            self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=stderr)
            self.requests = cast(IO[bytes], self.process.stdout)
            self.answers = cast(IO[bytes], self.process.stdin)
            # By its first call, it has loaded the script.
            self.receive()

    def take(self, length: int) -> bytes:
        found = self.requests.read(length)
        if len(found) < length:
            raise JobError(
                f"Node stopped on {socket.gethostname()} with code {self.process.wait()}. If "
                "memory ran out, raise spark.executor.memoryOverhead (spark.driver.memoryOverhead "
                "for the driver), or lower spark.sql.files.maxPartitionBytes."
            )
        return found

    def receive(self) -> tuple[list[Any], list[bytes]]:
        def count() -> int:
            return int.from_bytes(self.take(4), "little")

        call, *blobs = (self.take(count()) for _ in range(count()))
        return json.loads(call), blobs

    def send(self, answer: Any) -> None:
        """A tuple is of blobs. Anything else goes as JSON."""
        blobs = [b"null", *answer] if type(answer) is tuple else [json.dumps(answer).encode()]
        self.answers.write(struct.pack("<I", len(blobs)))
        for blob in blobs:
            self.answers.write(struct.pack("<I", len(blob)))
            self.answers.write(blob)
        self.answers.flush()

    def run(self, host: object, blobs: Sequence[bytes] = ()) -> Any:
        """Answers its calls with the methods of `host`, until it is done and gives its result."""
        answer: Any = tuple(blobs)
        while True:
            self.send(answer)
            (method, *values), blobs = self.receive()
            if method == "done":
                return [*values, *blobs][0]
            if method == "fail":
                raise JobError(values[0])
            answer = getattr(host, method)(*values, *blobs)

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
