"""A run's labels and features, as DataFrames of Spark Connect."""

from functools import partial
from typing import Any

import pandas as pd
import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql.pandas.types import from_arrow_schema, to_arrow_schema
from pyspark.sql.types import StructType

from . import _frames, _worker
from ._packet import Reader
from ._remote import renamed
from ._tables import as_table


def labelled(frame: Any, reply: Reader) -> Any:
    """The rows with labels that the workers compute. The reply is PythonRun.remoteLabels's."""
    names, sql, labels = reply.texts(), reply.texts(), reply.raw()
    own = [f"c{c}" for c in range(len(frame.columns))]
    rows = renamed(frame).selectExpr(*own, *(f"{text} AS p{p}" for p, text in enumerate(sql)))
    added = from_arrow_schema(
        pa.schema((f"l{n}", _frames.label_type(name)) for n, name in enumerate(names))
    )
    work = partial(_worker.label, labels, len(own), to_arrow_schema(added))
    schema = StructType(rows.schema.fields[: len(own)] + added.fields)
    return rows.mapInArrow(work, schema).toDF(*frame.columns, *_frames.free(names, frame.columns))


def of_labels(session: Any, labelled: pd.DataFrame) -> Any:
    """Rows that were labelled in this process."""
    table = as_table(labelled)
    first = _frames.first_label(table.column_names)
    for at, name in list(enumerate(table.column_names))[first:]:
        table = table.set_column(at, name, table[at].cast(_frames.label_type(name)))
    return _of_table(session, table)


def of_features(session: Any, features: pd.DataFrame, keys: int) -> DataFrame:
    """Features that were computed in this process."""
    return _of_table(session, _frames.feature_columns(features, keys))


def _of_table(session: Any, table: pa.Table) -> DataFrame:
    # Only Spark 4 takes the table itself.
    takes_arrow = hasattr(type(session.range(0)), "toArrow")
    rows = table if takes_arrow else list(zip(*table.to_pydict().values(), strict=True))
    frame: DataFrame = session.createDataFrame(rows, from_arrow_schema(table.schema))
    return frame
