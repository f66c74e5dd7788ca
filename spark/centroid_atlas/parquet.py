"""Labels for rows of Parquet, whose columns keep their types only with Spark's own writer."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import LongType, StructType

from centroid_atlas.node import JobError
from centroid_atlas.storage import Storage

# A column of folders' names gets the first type that gives all its values back as they are.
FOLDER_TYPES = {"int": r"|0|-?[1-9][0-9]{0,8}", "date": r"|\d{4}-\d\d-\d\d", "string": r"(?s).*"}


def as_pattern(storage: Storage, path: str) -> str:
    """Spark takes every path for a glob."""
    return re.sub(r"[\\*?\[\]{}]", r"\\\g<0>", storage.locate(path)[1].toString())


def nanosecond_columns(storage: Storage, path: str) -> set[str]:
    """Spark hands these over as plain numbers, so only the file's footer shows them."""
    jvm, settings = storage.hadoop
    parquet = jvm.org.apache.parquet.hadoop
    opened = parquet.util.HadoopInputFile.fromPath(storage.locate(path)[1], settings)
    reader = parquet.ParquetFileReader.open(opened)
    try:
        columns = reader.getFooter().getFileMetaData().getSchema().getColumns()
        return {".".join(each.getPath()) for each in columns if "TIMESTAMP(NANOS" in str(each)}
    finally:
        reader.close()


def leaves(
    struct: StructType, parent: Any, in_nanoseconds: set[str], prefix: str = ""
) -> Iterator[tuple[str, Column]]:
    """A nested field gets a dotted name, as it has in the engine."""
    for field in struct:
        name, column = prefix + field.name, parent[field.name]
        if isinstance(field.dataType, StructType):
            yield from leaves(field.dataType, column, in_nanoseconds, f"{name}.")
        elif name in in_nanoseconds and isinstance(field.dataType, LongType):
            yield name, F.timestamp_micros(F.floor(column.cast("decimal(19)") / 1000).cast("long"))
        else:
            yield name, column


def by_file(spark: SparkSession, storage: Storage, files: list[dict[str, Any]]) -> DataFrame:
    """Each file's first row, and the columns that its folders are named by."""
    rows = [
        (storage.locate(file["path"])[1].toUri().getPath(), file["row"], file["constants"])
        for file in files
    ]
    return spark.createDataFrame(rows, "path string, first long, constants map<string, string>")


def join_labels(
    storage: Storage, files: list[dict[str, Any]], parts: str, first_rows: list[int], folder: str
) -> None:
    """A part numbers its rows from 1, and `first_rows` says where each part's shard begins."""
    for file in files:
        if re.search(r"/(_[^/=]*|\.[^/]*)$", file["path"]):
            raise JobError(f"Spark does not read a file named as {file['path']} is. Rename it.")
    spark = SparkSession.builder.getOrCreate()
    spark.conf.set("spark.sql.caseSensitive", "true")
    # Spark 3.5 has no type for such times, and would refuse the whole file.
    spark.conf.set("spark.sql.legacy.parquet.nanosAsLong", "true")

    reader = spark.read.options(mergeSchema=len(files) > 1, recursiveFileLookup=True)
    records = reader.parquet(*(as_pattern(storage, file["path"]) for file in files))
    top = {name: records[f"`{name.replace('`', '``')}`"] for name in records.columns}
    cells = dict(leaves(records.schema, top, nanosecond_columns(storage, files[0]["path"])))
    firsts = by_file(spark, storage, files)
    for name in dict.fromkeys(name for file in files for name in file["constants"]):
        values = [file["constants"].get(name, "") for file in files]
        kind = next(
            k for k, form in FOLDER_TYPES.items() if all(re.fullmatch(form, v) for v in values)
        )
        cells.setdefault(name, F.nullif(firsts["constants"][name], F.lit("")).cast(kind))

    labels = spark.read.parquet(f"{as_pattern(storage, parts)}/part-*")
    shard = F.regexp_extract(labels["_metadata.file_name"], "[0-9]+", 0).cast("int")
    numbered = labels.withColumn("row", F.lit(first_rows)[shard].cast("long") + labels["row"] - 1)
    for name in labels.columns[1:-1]:
        fresh = (name, *(f"{name}_{number}" for number in range(2, len(cells) + 3)))
        taken = {each.lower() for each in cells}
        cells[next(each for each in fresh if each.lower() not in taken)] = numbered[name]

    # The path is percent-encoded, and `url_decode` would take a plus for a space.
    path = F.regexp_replace(records["_metadata.file_path"], r"^[\w+.-]+:(//[^/]*)?", "")
    decoded = F.url_decode(F.regexp_replace(path, r"\+", "%2B"))
    placed = records.select(
        "*", decoded.alias("_path"), records["_metadata.row_index"].alias("_at")
    )
    rows = placed.join(F.broadcast(firsts), placed["_path"] == firsts["path"])
    rows = rows.join(numbered, firsts["first"] + placed["_at"] == numbered["row"])
    named = rows.select(*(column.alias(name) for name, column in cells.items()))
    named.write.mode("append").parquet(storage.locate(folder)[1].toString())
    system, located = storage.locate(parts)
    system.delete(located, True)
