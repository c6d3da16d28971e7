"""What needs an interpreter of its own: the command line, and other kinds of session."""

import json
import re
import sys
from importlib.metadata import version

import numpy as np
import pytest

import divcover

SQUARE = "[[0, 0], [1, 0], [1, 1], [0, 1]]"
PRINT_LOOP = f"print(divcover.rips({SQUARE}).diagrams[1].round(3).tolist())"
LOOP = "[[1.0, 1.414]]\n"


def test_the_command_line_prints_what_the_result_shows(python, spark, ring, tmp_path):
    np.savetxt(tmp_path / "ring.csv", ring, delimiter=",")
    done = python("-m", "divcover", "nerve", "ring.csv", "--cells", 16, "--out", "run", "--quiet")
    assert (done.returncode, done.stderr) == (0, "")
    in_python = done.stdout.replace("`divcover barcode`", "divcover.barcode()")
    assert in_python == f"{divcover.nerve(ring, cells=16)}\n"
    assert (tmp_path / "run/_SUCCESS").exists()


def test_the_command_line_refuses_with_the_message_of_the_value_error(python, spark, tmp_path):
    points = tmp_path / "bad.csv"
    points.write_text("x,y\n" + "1,2\n" * 20 + "3,NaN\n")
    with pytest.raises(ValueError, match="line 22") as refusal:
        divcover.nerve(points)
    done = python("-m", "divcover", "nerve", points, "--out", "run", "--quiet")
    assert (done.returncode, done.stdout) == (2, "")
    message = str(refusal.value).replace('bad_rows="skip"', "--bad-rows skip")
    assert done.stderr.endswith(f"{message}\n")
    assert done.stderr.count("\n") == 1


def test_the_jar_has_the_version_of_the_package(python):
    assert version("divcover") in python("-m", "divcover", "--version").stdout.split()


@pytest.mark.cluster
def test_a_running_cluster_gets_the_jar_and_the_array(python):
    done = python(
        "-c",
        "import divcover, pyspark.sql\n"
        "builder = pyspark.sql.SparkSession.builder.master('local-cluster[2,1,1024]')\n"
        "builder.config('spark.ui.enabled', False).getOrCreate().sql('SELECT 1').collect()\n"
        # So many copies are too many for the driver alone.
        + PRINT_LOOP.replace(SQUARE, f"{SQUARE} * 13_000"),
        PYSPARK_PYTHON=sys.executable,
        SPARK_LOCAL_IP="127.0.0.1",
    )
    assert done.stdout == LOOP, done.stderr


@pytest.mark.cluster
def test_on_databricks_a_missing_jar_is_one_clear_error(python):
    session = "pyspark.sql.SparkSession.builder.config('spark.ui.enabled', False).getOrCreate()"
    script = f"import divcover, pyspark.sql; {session}; {PRINT_LOOP}"
    done = python("-c", script, DATABRICKS_RUNTIME_VERSION="17.3", SPARK_LOCAL_IP="127.0.0.1")
    assert re.search("RuntimeError: .* library of the cluster", done.stderr)


@pytest.mark.cluster
def test_a_session_of_spark_connect_that_pyspark_starts_itself_serves(python):
    pytest.importorskip("grpc")
    script = """
import divcover, pyspark.sql
spark = (
    pyspark.sql.SparkSession.builder.remote("local[1]")
    .config("spark.connect.grpc.binding.address", "127.0.0.1")
    .config("spark.ui.enabled", False)
    .getOrCreate()
)
print(divcover.rips([[0, 0], [3, 4]], spark=spark).diagrams[0][1, 1])
print(divcover.rips(spark.range(0, 9, 7), columns=["id"]).diagrams[0][1, 1])
print(divcover.nerve([[1, 2]]).features().count())
"""
    done = python("-c", script, SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
    assert done.stdout == "5.0\n7.0\n1\n", done.stderr


@pytest.mark.cluster
def test_the_package_installs_from_git_and_runs_the_main_job(python, checkout, ring, tmp_path):
    source = f"git+{checkout.as_uri()}#subdirectory=python"
    done = python("-m", "pip", "install", "--no-deps", "--no-cache-dir", "--target", "site", source)
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "site/divcover/_home/lib/divcover.jar").is_file()
    np.save(tmp_path / "ring.npy", ring)
    done = python(
        "-m", "divcover", "nerve", "ring.npy", "--out", "run", PYTHONPATH=str(tmp_path / "site")
    )
    assert done.returncode == 0, done.stderr
    assert json.loads((tmp_path / "run/summary.json").read_text())["points"] == 60
