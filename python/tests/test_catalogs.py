"""Real Delta and a real Hive metastore, from the command line; and LAZ on executors."""

import json
import sys
from pathlib import Path

import laspy
import numpy as np
import pyspark
import pytest

pytestmark = pytest.mark.cluster

LOCAL = {"SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
ROWS = "SELECT rand(1) x, rand(2) y, id % 2 day, id FROM range(100)"


def write(python, statements, **settings):
    script = (
        "import pyspark.sql\n"
        f"builder = pyspark.sql.SparkSession.builder.config(map={settings!r})\n"
        "spark = builder.config('spark.ui.enabled', False).getOrCreate()\n"
        f"for statement in {statements!r}: spark.sql(statement)"
    )
    done = python("-c", script, **LOCAL)
    assert done.returncode == 0, done.stderr


def points(python, tmp_path, options, source, **environment):
    command = ["rips", source, "--out", "run", "--overwrite"]
    done = python("-m", "divcover", *options, *command, **environment)
    assert done.returncode == 0, done.stderr
    return json.loads((tmp_path / "run/summary.json").read_text())["points"]


@pytest.mark.skipif(pyspark.__version__ >= "4", reason="Each Spark has its own Delta.")
def test_deleted_rows_of_a_delta_table_stay_deleted(python, tmp_path):
    package, table = "io.delta:delta-spark_2.12:3.3.2", tmp_path / "table"
    settings = {
        "spark.jars.packages": package,
        "spark.sql.extensions": "io.delta.sql.DeltaSparkSessionExtension",
        "spark.sql.catalog.spark_catalog": "org.apache.spark.sql.delta.catalog.DeltaCatalog",
    }
    create = f"CREATE TABLE delta.`{table}` USING delta PARTITIONED BY (day) AS {ROWS}"
    write(python, [create, f"DELETE FROM delta.`{table}` WHERE id < 30"], **settings)
    assert points(python, tmp_path, ["--packages", package], table) == 70
    assert points(python, tmp_path, ["--packages", package], table / "day=0") == 35


def test_a_table_of_a_hive_metastore_is_found(python, tmp_path):
    url = f"jdbc:derby:;databaseName={tmp_path}/store;create=true"
    key = "spark.hadoop.javax.jdo.option.ConnectionURL"
    settings = {"spark.sql.catalogImplementation": "hive", key: url}
    write(python, [f"CREATE TABLE points USING parquet AS {ROWS}"], **settings)
    assert points(python, tmp_path, ["--conf", f"{key}={url}"], "table:points") == 100


def test_executors_get_the_library_for_laz(python, tmp_path):
    las = laspy.create(point_format=3)
    las.x, las.y, las.z = np.random.default_rng(1).normal(0, 100, (3, 50))
    las.write(tmp_path / "scan.laz")
    cluster = ["--master", "local-cluster[2,1,1024]", "--conf", "spark.ui.enabled=false"]
    home = Path(pyspark.__file__).parent
    source = tmp_path / "scan.laz"
    assert points(python, tmp_path, cluster, source, SPARK_HOME=str(home), **LOCAL) == 50
