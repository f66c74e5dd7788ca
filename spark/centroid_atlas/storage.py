"""Bytes from and to any file system that Hadoop knows. The engine opens local files itself."""

from __future__ import annotations

import os
import re
import tempfile
import uuid
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Any

from pyspark import SparkFiles

from centroid_atlas.node import JobError, resource


def is_remote(path: str) -> bool:
    return bool(re.match(r"(?i)[a-z][\w+.-]+:", path))


def plain(located: Any) -> str:
    """A Hadoop path as the engine takes it: with a scheme, unless it is local."""
    return str(located.toString()).removeprefix("file:")


class Storage:
    """`connect` gives a JVM and Hadoop's configuration in it, when they are first needed."""

    def __init__(self, connect: Callable[[], tuple[Any, Any]]) -> None:
        self.connect = connect
        # On the disks that Spark was given, in a folder that it clears.
        self.scratch = Path(tempfile.mkdtemp(dir=SparkFiles.getRootDirectory())).absolute()
        self.stream: tuple[str, Any] | None = None

    @cached_property
    def hadoop(self) -> tuple[Any, Any]:
        return self.connect()

    def locate(self, path: str) -> tuple[Any, Any]:
        """The file system, and the path in it."""
        jvm, settings = self.hadoop
        located = jvm.org.apache.hadoop.fs.Path(path if is_remote(path) else f"file:{path}")
        return located.getFileSystem(settings), located

    def asset(self, name: str) -> tuple[bytes]:
        return (resource(f"data/{name}"),)

    def read(self, path: str, offset: int, length: int) -> tuple[bytes]:
        """By way of a local file, as py4j would pass the bytes as text."""
        jvm, _ = self.hadoop
        if not self.stream or self.stream[0] != path:
            self.close_stream()
            system, located = self.locate(path)
            self.stream = path, system.open(located)
        block = self.scratch / "block"
        output = jvm.java.io.FileOutputStream(str(block))
        try:
            if length > 0:
                self.stream[1].seek(offset)
                jvm.org.apache.commons.io.IOUtils.copyLarge(self.stream[1], output, 0, length)
        finally:
            output.close()
        return (block.read_bytes(),)

    def close_stream(self) -> None:
        stream, self.stream = self.stream, None
        if stream:
            stream[1].close()

    def draft(self, path: str) -> str:
        """A local file of its own for each attempt to write `path`."""
        folder = self.scratch if is_remote(path) else Path(path).parent / "_temporary"
        folder.mkdir(parents=True, exist_ok=True)
        return str(folder / uuid.uuid4().hex)

    def commit(self, draft: str, path: str) -> None:
        """All attempts write the same bytes, so it does not matter which of them stays."""
        if not is_remote(path):
            os.replace(draft, path)
            return
        system, located = self.locate(path)
        _, copy = self.locate(f"{path.rpartition('/')[0]}/_temporary/{Path(draft).name}")
        system.copyFromLocalFile(True, True, self.locate(draft)[1], copy)
        if not (system.exists(located) or system.rename(copy, located) or system.exists(located)):
            raise JobError(f"{path} cannot be written. Check who may write there.")
