"""A stage of an MLlib pipeline, from a cloud in each row to a vector.

>>> Pipeline(stages=[TopologyFeatures(inputCol="cloud"), LogisticRegression()]).fit(clouds)

The work is the Java stage's. Only the parameters live here, so a saved pipeline loads into a
session that does not have the jar yet.
"""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from pyspark.ml import Estimator, Model
from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.param.shared import HasInputCol, HasOutputCol
from pyspark.ml.util import DefaultParamsReadable, DefaultParamsWritable
from pyspark.sql import DataFrame

from ._bridge import warn
from ._options import text
from ._session import SparkBridge, spark_bridge

__all__ = ["TopologyFeatures", "TopologyFeaturesModel"]

_Stage = TypeVar("_Stage", bound="_FeatureParams")
_FORMAT_VERSION = 1


def _param(name: str, doc: str, converter: Any) -> "Param[Any]":
    return Param(Params._dummy(), name, doc, converter)


def _as_options(options: Mapping[str, object]) -> dict[str, str]:
    return {name: text(value) for name, value in dict(options).items()}


class _FeatureParams(HasInputCol, HasOutputCol, DefaultParamsWritable):
    method = _param("method", "the command that computes each barcode", TypeConverters.toString)
    maxDim = _param("maxDim", "the highest dimension", TypeConverters.toInt)
    options = _param("options", "further keywords of the method, as a dict", _as_options)
    range = _param("range", "the lowest and the highest scale", TypeConverters.toListFloat)
    steps = _param("steps", "the scales of each curve", TypeConverters.toInt)
    landscapes = _param("landscapes", "how many landscapes are kept", TypeConverters.toInt)
    pixels = _param("pixels", "along each side of the image", TypeConverters.toInt)
    formatVersion = _param("formatVersion", "that of a saved stage", TypeConverters.toInt)

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(inputCol="cloud", outputCol="features", method="rips", maxDim=1)
        self._setDefault(options={}, range=[], steps=100, landscapes=5, pixels=20)
        self._setDefault(formatVersion=_FORMAT_VERSION)

    def setInputCol(self: _Stage, value: str) -> _Stage:
        """Sets the column of clouds."""
        return self._set(inputCol=value)

    def setOutputCol(self: _Stage, value: str) -> _Stage:
        """Sets the column of vectors."""
        return self._set(outputCol=value)

    def getRange(self) -> list[float]:
        """The lowest and the highest scale; empty until they are given or fitted."""
        return list(self.getOrDefault(self.range))

    def _fit_in_java(self, bridge: SparkBridge, rows: DataFrame) -> Any:
        gateway: Any = bridge.spark.sparkContext._gateway
        stage = bridge.new("ml.TopologyFeatures")
        for name in {param.name for param in self.params} - {"options", "range"}:
            stage.set(stage.getParam(name), self.getOrDefault(name))
        given = self.getOrDefault(self.options)
        options = gateway.new_array(bridge.jvm.String, len(given))
        for i, name in enumerate(given):
            options[i] = f"{name.replace('_', '-')}={given[name]}"
        stage.setOptions(options)
        if scales := self.getRange():
            low, high = scales
            stage.setRange(float(low), float(high))
        return bridge.call(stage, "fit", rows._jdf)


class TopologyFeaturesModel(Model, _FeatureParams, DefaultParamsReadable["TopologyFeaturesModel"]):
    """What `TopologyFeatures` fits: its parameters, with a range."""

    def _transform(self, dataset: DataFrame) -> DataFrame:
        bridge = spark_bridge(dataset.sparkSession, "TopologyFeatures")
        # With a range, fitting reads nothing.
        model = self._fit_in_java(bridge, dataset)
        return bridge.frame(bridge.call(model, "transform", dataset._jdf))


class TopologyFeatures(
    Estimator[TopologyFeaturesModel], _FeatureParams, DefaultParamsReadable["TopologyFeatures"]
):
    """From a cloud in each row, an array of arrays or of vectors, to a vector of its features.

    Each dimension gives its Betti curve, landscapes, persistence image, entropy, total and longest
    bar. Fitting finds the range of scales, unless it is given.
    """

    def __init__(
        self,
        *,
        inputCol: str | None = None,
        outputCol: str | None = None,
        method: str | None = None,
        maxDim: int | None = None,
        options: Mapping[str, object] | None = None,
        range: Sequence[float] | None = None,
        steps: int | None = None,
        landscapes: int | None = None,
        pixels: int | None = None,
    ) -> None:
        """A stage with the given parameters, and the defaults for the rest."""
        super().__init__()
        given = {"inputCol": inputCol, "outputCol": outputCol, "method": method, "maxDim": maxDim}
        sizes = {"range": range, "steps": steps, "landscapes": landscapes, "pixels": pixels}
        values = {**given, **sizes, "options": options}
        self._set(**{name: value for name, value in values.items() if value is not None})

    def _fit(self, dataset: DataFrame) -> TopologyFeaturesModel:
        bridge = spark_bridge(dataset.sparkSession, "TopologyFeatures")
        fitted = self._fit_in_java(bridge, dataset)
        warn(bridge.call(bridge.core, "say", fitted.notices()).texts(), stacklevel=3)
        scales = list(fitted.getRange())
        return self._copyValues(TopologyFeaturesModel())._set(range=scales)
