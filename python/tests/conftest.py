"""The tests use the installed package, as `.ci/test` installs it: from a built wheel."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pyspark.sql import SparkSession

pytest.register_assert_rewrite("notebooks")


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def spark():
    """A session that knows nothing of divcover, as a user's would."""
    os.environ.update(PYSPARK_PYTHON=sys.executable, SPARK_LOCAL_IP="127.0.0.1")
    session = (
        SparkSession.builder.master("local[2]")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
        .config("spark.sql.shuffle.partitions", "4")
        .getOrCreate()
    )
    yield session
    session.stop()


@pytest.fixture(scope="session")
def ring():
    """A regular 60-gon: its Rips loop lives from one side to the chord over a third of it."""
    angles = np.arange(60) * 2 * np.pi / 60
    return np.column_stack([np.cos(angles), np.sin(angles)])


@pytest.fixture
def python(tmp_path):
    """Runs a new interpreter in an empty folder."""

    def run(*arguments, executable=sys.executable, **environment):
        inherited = {
            k: v for k, v in os.environ.items() if not k.startswith(("SPARK_", "PYSPARK_"))
        }
        return subprocess.run(
            [executable, *map(str, arguments)],
            cwd=tmp_path,
            env=inherited | environment,
            capture_output=True,
            text=True,
            timeout=600,
            check=False,
        )

    return run


@pytest.fixture
def in_process(monkeypatch):
    """Hides the session of other tests, as Spark Connect does. Whatever needs Spark then fails."""
    monkeypatch.setenv("SPARK_CONNECT_MODE_ENABLED", "1")
    return monkeypatch
