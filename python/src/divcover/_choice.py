"""Which JVM a call goes to: Spark's, or one in this process. PySpark is imported only for Spark."""

from __future__ import annotations

import os
import re
import sys
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from ._connect import is_connect, is_connect_mode, running_session
from ._machine import OLDEST_JAVA, java_home, java_version

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

    from ._bridge import Bridge
    from ._session import SparkBridge


def is_spark_running() -> bool:
    """Whether there is a classic session, or spark-submit has started the JVM for one."""
    if is_connect_mode():
        return False
    context = getattr(sys.modules.get("pyspark"), "SparkContext", None)
    active = getattr(context, "_active_spark_context", None)
    return active is not None or "PYSPARK_GATEWAY_PORT" in os.environ


def remote_session(spark: SparkSession | None = None) -> Any:
    """The given or running session, if it is one of Spark Connect."""
    if spark is not None:
        return spark if is_connect(spark) else None
    return None if is_spark_running() else running_session()


def as_remote(data: Any, spark: SparkSession | None = None) -> Any:
    """The data as a DataFrame of Spark Connect, if it is one or names a table there; else None."""
    if isinstance(data, str) and data.startswith("table:"):
        session = remote_session(spark)
        return None if session is None else session.table(data.removeprefix("table:"))
    return data if is_connect(data) else None


def for_local_data(spark: SparkSession | None = None) -> Bridge:
    """The given or running classic session, and else this process."""
    if is_spark_running() if spark is None else not is_connect(spark):
        return on_spark(spark, "This call")
    from ._process import process_bridge

    return process_bridge()


def needs_hadoop(path: str) -> bool:
    """Whether only Hadoop can tell where a path leads. A scheme of one letter is a drive."""
    has_default = os.environ.get("HADOOP_CONF_DIR") and not is_connect_mode()
    return bool(re.match(r"[A-Za-z][\w+.-]+:/", path) or has_default)


def for_path(path: str, spark: SparkSession | None = None) -> Bridge:
    """The same for a result's folder, unless that may be on another file system."""
    if needs_hadoop(path):
        return on_spark(spark, f"The path {path}", "use a local path, without HADOOP_CONF_DIR")
    return for_local_data(spark)


def for_input(path: str, spark: SparkSession | None = None) -> Bridge:
    """Spark, to read a path. Where there can be none, this process reads local sketches."""
    reader = "spark.read" if is_connect(spark) or is_connect_mode() else "pandas or NumPy"
    try:
        return on_spark(spark, "Reading a path", f"read it with {reader}, and pass the rows")
    except (ImportError, RuntimeError):
        if not needs_hadoop(path):
            bridge = for_local_data(spark)
            if bridge.call(bridge.core, "holdsSketches", bridge.paths(), bridge.path(path)):
                return bridge
        raise


def on_spark(spark: SparkSession | None, what: str, instead: str = "") -> SparkBridge:
    """The given session, else the running one, else a new local one.

    Where there can be none, the error says what needs it and what to do instead.
    """
    other = f"; or {instead}." if instead else "."
    if spark is None and not is_spark_running():
        if not (sys.modules.get("pyspark") or find_spec("pyspark")):
            raise ImportError(
                f"{what} needs Spark. Run `pip install pyspark`, and install Java"
                f" {OLDEST_JAVA} or newer{other}"
            )
        home = java_home()
        is_usable = home and (java_version(home) or OLDEST_JAVA) >= OLDEST_JAVA
        if not is_usable and not is_connect_mode():
            raise RuntimeError(
                f"{what} needs Spark, and Spark needs a full Java. Install Java {OLDEST_JAVA} or"
                f" newer, and put it on the PATH or in JAVA_HOME{other}"
            )
    from ._session import spark_bridge

    return spark_bridge(spark, what, other)
