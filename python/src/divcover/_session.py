"""Spark's JVM, through Py4J: a session that has divcover's classes."""

import os
import re
from typing import Any

from py4j.java_gateway import JavaClass, is_instance_of
from py4j.protocol import Py4JError
from pyspark import SparkContext
from pyspark.sql import DataFrame, SparkSession

from ._bridge import Bridge
from ._connect import is_connect, is_connect_mode
from ._files import CONF, JAR
from ._machine import heap

# Py4J sends a reply of over 8 kB in pieces, and TCP then stalls for 40 ms. A small packet comes
# sooner in many replies that are shorter.
_ONE_REPLY = 5_760
_SMALL_PACKET = 50 * _ONE_REPLY


class SparkBridge(Bridge):
    """The JVM of a session's driver."""

    def __init__(self, spark: SparkSession) -> None:
        self.spark = spark
        self.jvm = jvm(spark)
        self._context: Any = spark.sparkContext
        if not isinstance(getattr(self.jvm, "io.divcover.Divcover"), JavaClass):
            _add_jar(spark)
        if not isinstance(getattr(self.jvm, "io.divcover.python.Call"), JavaClass):
            raise RuntimeError(
                "This SparkSession has the jar of an older divcover than the Python package."
                f" Replace that jar with {JAR}, and start the session again."
            )
        self.jobs = self.new("spark.JobCancelling", self._context._jsc.sc())
        parquet = self.new("spark.frames.SparkParquet", spark._jsparkSession)
        self.core = self.new("python.PythonCore", parquet)

    def new(self, name: str, *arguments: Any) -> Any:
        return self._class(name)(*arguments)

    def paths(self) -> Any:
        return self._class("spark.storage.HadoopPaths").of(self.spark._jsparkSession)

    def piece_of(self, size: int) -> int:
        return _ONE_REPLY if size <= _SMALL_PACKET else super().piece_of(size)

    def is_running(self) -> bool:
        """Whether its session has not been stopped."""
        return self._context._jsc is not None

    def frame(self, java: Any) -> DataFrame:
        """A Java DataFrame as PySpark's."""
        return DataFrame(java, self.spark)

    def result(self, view: Any, folder: str | None) -> Any:
        """The Java API's Result of a PythonRun."""
        return self._class("Result").of(self.spark._jsparkSession, view.open(), folder)

    def _class(self, name: str) -> Any:
        """A class that is known to be there. Finding it through `jvm` asks Java for each dot."""
        return JavaClass(f"io.divcover.{name}", self.jvm._gateway_client)


_latest: SparkBridge | None = None


def spark_bridge(given: SparkSession | None, what: str, advice: str = ".") -> SparkBridge:
    """That of the given session, else the running one, else a new local one."""
    global _latest
    spark = given or (None if is_connect_mode() else _running_or_local())
    if spark is None or is_connect(spark):
        raise RuntimeError(
            f"{what} needs classic Spark, and this is Spark Connect. Use a classic SparkSession,"
            f" which on Databricks takes dedicated access mode{advice}"
        )
    bridge = _latest
    if bridge is None or bridge.spark is not spark:
        bridge = _latest = SparkBridge(spark)
    return bridge


def jvm(spark: SparkSession) -> Any:
    """The driver's Java packages."""
    return spark.sparkContext._jvm


def _running_or_local() -> SparkSession:
    builder = SparkSession.builder
    # Under spark-submit the JVM is there before any context, with settings of its own.
    if SparkContext._active_spark_context is None and "PYSPARK_GATEWAY_PORT" not in os.environ:
        for key, value in _local_settings().items():
            builder = builder.config(key, value)
    return builder.getOrCreate()


def _local_settings() -> dict[str, str]:
    """What the launcher would set, with a heap that leaves half of the memory to Python."""
    java_options = [f"-Dlog4j2.configurationFile={CONF}/log4j2.properties"]
    java_options.append(f"@{CONF}/jvm-local.options")
    text = (CONF / "spark-local.conf").read_text(encoding="utf-8")
    return {
        "spark.master": "local[*]",
        "spark.app.name": "divcover",
        "spark.driver.memory": heap(),
        "spark.driver.defaultJavaOptions": " ".join(f'"{option}"' for option in java_options),
        **dict(re.findall(r"^\s*(spark\.[^\s=:]+)[ \t=:]+(.*\S)", text, re.MULTILINE)),
    }


def _add_jar(spark: SparkSession) -> None:
    """Does for a running session what --jars does at the start."""
    try:
        loader = _application_loader(spark)
        if loader is not None:
            url = jvm(spark).java.io.File(str(JAR)).toURI().toURL()
            spark.sparkContext._jsc.addJar(url.toString())
            loader.addURL(url)
            return
    except Py4JError as error:
        raise _missing_jar() from error
    raise _missing_jar()


def _application_loader(spark: SparkSession) -> Any:
    """The loader that spark-submit made for --jars, or None.

    Every thread of the driver sees it, those that read task results too. A loader of one thread or
    one SQL session, further down, would not do.
    """
    gateway = spark.sparkContext._gateway
    found = None
    loader = jvm(spark).java.lang.Thread.currentThread().getContextClassLoader()
    while loader is not None:
        if is_instance_of(gateway, loader, "org.apache.spark.util.MutableURLClassLoader"):
            found = loader
        loader = loader.getParent()
    return None if "DATABRICKS_RUNTIME_VERSION" in os.environ else found


def _missing_jar() -> RuntimeError:
    return RuntimeError(
        "This SparkSession lacks divcover's jar, and it cannot be added while the session runs."
        f" Start the session with spark.jars={JAR}; on Databricks, install that file as a library"
        " of the cluster."
    )
