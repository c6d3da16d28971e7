"""Tells Spark Connect from classic Spark. It imports PySpark only to start a session."""

import os
import sys
from contextlib import suppress
from typing import Any

_VARIABLES = {"SPARK_REMOTE", "SPARK_CONNECT_MODE_ENABLED"}


def is_connect(thing: object) -> bool:
    """Whether a session or a DataFrame is one of Spark Connect."""
    return any(kind.__module__.startswith("pyspark.sql.connect") for kind in type(thing).__mro__)


def is_connect_mode() -> bool:
    """Whether PySpark takes this process for a client of Spark Connect."""
    return bool(_VARIABLES & os.environ.keys())


def running_session() -> Any:
    """The running session of Spark Connect, else one to SPARK_REMOTE, else None."""
    # This raises an error if there is none, or if the module has not been imported.
    with suppress(Exception):
        return sys.modules["pyspark.sql.connect.session"].SparkSession.active()
    if "SPARK_REMOTE" not in os.environ:
        return None
    from pyspark.sql import SparkSession

    return SparkSession.builder.getOrCreate()
