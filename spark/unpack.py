"""Centroid Atlas on Apache Spark.

    spark-submit cluster.py INPUT OUTPUT --recipe recipe.json
    spark-submit cluster.py --help

ARCHIVE is a zip file of the launcher, the engine, its data and their licences. It is built from
spark/centroid_atlas and src/spark, so make any change there.
"""

import base64
import sys
import tempfile
from pathlib import Path


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        archive = Path(folder, "centroid_atlas.zip")
        archive.write_bytes(base64.b64decode(ARCHIVE))
        sys.path.insert(0, str(archive))
        from centroid_atlas.driver import submit

        return submit(str(archive), sys.argv[1:])


ARCHIVE = ""

if __name__ == "__main__":
    sys.exit(main())
