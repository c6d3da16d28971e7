"""Times `barcode` over Spark Connect against a `mapInArrow` that only counts, and against the scan.

It starts a server on loopback that has no jar of divcover's. Each entrant is a client of its own.
"""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from race import ROOT, Entrant, execute, require

ENVIRONMENT = ROOT / ".venv-bench-connect"
PYTHON = ENVIRONMENT / "bin" / "python"

CLIENT = """
import sys
from pyspark.sql import SparkSession
spark = SparkSession.builder.remote(sys.argv[1]).getOrCreate()
rows = spark.read.parquet(sys.argv[2])
"""
COUNT = """
def count(batches):
    import pyarrow as pa
    yield pa.record_batch([[sum(map(len, batches))]], names=["n"])
print(sum(row.n for row in rows.mapInArrow(count, "n long").collect()))
"""
SCAN = """
print(len(rows.selectExpr(*(f"{f}({c})" for c in rows.columns for f in ("min", "max"))).first()))
"""
BARCODE = """
import divcover, warnings
with warnings.catch_warnings(record=True) as notices:
    shape = divcover.barcode(rows, quiet=True).shape
by_sql = any("operations alone" in str(notice.message) for notice in notices)
print(shape, "by SQL" if by_sql else "by Java")
"""
# This session's workers get a JPype that cannot be imported.
NO_JAVA = """
import jpype, pathlib, tempfile
with tempfile.TemporaryDirectory() as folder:
    broken = pathlib.Path(folder, "jpype.py")
    broken.write_text("raise ImportError")
    spark.addArtifact(str(broken), pyfile=True)
"""


@contextmanager
def server() -> Iterator[str]:
    """The address of a Spark 4 server, whose workers have the package of this checkout."""
    execute(sys.executable, "-m", "venv", ENVIRONMENT)
    install = (PYTHON, "-m", "pip", "install", "--quiet")
    execute(*install, "pyspark[connect]==4.3.0", ROOT / "python")
    execute(*install, "--force-reinstall", "--no-deps", ROOT / "python")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    settings = ["ui.enabled=false", "connect.grpc.binding.address=127.0.0.1"]
    settings.append(f"connect.grpc.binding.port={port}")
    (home,) = ENVIRONMENT.glob("lib/*/site-packages/pyspark")
    command = [str(home / "bin" / "spark-submit"), "--master=local[*]", "--driver-memory=4g"]
    command += [f"--conf=spark.{setting}" for setting in settings]
    command.append("--class=org.apache.spark.sql.connect.service.SparkConnectServer")
    own = {"SPARK_HOME": str(home), "PYSPARK_PYTHON": str(PYTHON), "SPARK_LOCAL_IP": "127.0.0.1"}
    with subprocess.Popen(command, env=os.environ | own, stderr=subprocess.DEVNULL) as process:
        try:
            while not _listens(port):
                require(process.poll() is None, "the Connect server did not start")
                time.sleep(0.2)
            yield f"sc://127.0.0.1:{port}"
        finally:
            process.terminate()


def against_a_count(url: str, path: Path, points: int) -> list[Entrant]:
    """The count, `barcode` and the scan, on the points of a sphere."""
    return [
        _client("mapInArrow that counts", COUNT, str(points), url, path),
        _client("barcode", BARCODE, "[1, 0, 1] by Java", url, path),
        _client("the scan", SCAN, "6", url, path),
    ]


def against_sql(url: str, path: Path) -> list[Entrant]:
    """`barcode` on a sphere, where the workers can start Java and where they cannot."""
    return [
        _client("barcode", BARCODE, "[1, 0, 1] by Java", url, path),
        _client("barcode, workers without Java", NO_JAVA + BARCODE, "[1, 0, 1] by SQL", url, path),
    ]


def _client(name: str, work: str, expected: str, url: str, path: Path) -> Entrant:
    def run(_: Path) -> Callable[[], str]:
        said = execute(PYTHON, "-c", CLIENT + work, url, path.resolve()).strip()
        require(said == expected, f"{name} gave {said}, not {expected}")
        return lambda: said

    return Entrant(name, run)


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
