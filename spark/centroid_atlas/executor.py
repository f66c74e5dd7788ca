"""A task: one piece of work for the Node process that each of Spark's Python workers keeps."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from py4j.java_gateway import GatewayParameters, JavaGateway, launch_gateway
from pyspark import SparkFiles

from centroid_atlas.node import Node
from centroid_atlas.storage import Storage


class Hadoop(NamedTuple):
    """The driver's configuration as XML, and `spark.executor.extraClassPath`."""

    settings: str
    class_path: str


def start_hadoop(hadoop: Hadoop) -> tuple[Any, Any]:
    """A task's Python cannot call the executor's JVM, so it starts a small one with its classes."""
    env = os.environ
    jars = [os.path.join(env.get("SPARK_HOME", ""), "jars"), SparkFiles.getRootDirectory(), "."]
    paths = [hadoop.class_path, env.get("CLASSPATH"), *(os.path.join(at, "*") for at in jars)]
    port, token = launch_gateway(
        # py4j's own jar is among Spark's. This only has to exist.
        jarpath=SparkFiles.getRootDirectory(),
        classpath=os.pathsep.join(filter(None, [*paths, env.get("SPARK_DIST_CLASSPATH")])),
        javaopts=["-Xmx512m", "-XX:+UseSerialGC"],
        java_path=os.path.join(env["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in env else "java",
        die_on_exit=True,
        enable_auth=True,
    )
    jvm = JavaGateway(gateway_parameters=GatewayParameters(port=port, auth_token=token)).jvm
    settings = jvm.org.apache.hadoop.conf.Configuration()
    settings.addResource(jvm.java.io.ByteArrayInputStream(hadoop.settings.encode()))
    jvm.org.apache.hadoop.security.UserGroupInformation.setConfiguration(settings)
    return jvm, settings


@cache
def storage_for(hadoop: Hadoop) -> Storage:
    return Storage(lambda: start_hadoop(hadoop))


@cache
def worker() -> Node:
    """It stays for the next task, as V8 takes a while to compile the engine's loops."""
    return Node(["worker"])


def run_task(hadoop: Hadoop, blobs: Sequence[bytes]) -> bytes:
    node, storage = worker(), storage_for(hadoop)
    try:
        output: bytes = node.run(storage, blobs)
        storage.close_stream()
    except BaseException:
        node.stop()
        worker.cache_clear()
        storage_for.cache_clear()
        raise
    return output
