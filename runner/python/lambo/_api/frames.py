"""Tables of Java's as pandas DataFrames."""

from __future__ import annotations

import pickle
from typing import TYPE_CHECKING, Any, Sequence

from lambo._api import jvm

if TYPE_CHECKING:
    from pandas import DataFrame

NUMBERS = {"int": "int32", "bigint": "int64", "double": "float64"}


def state(results: Any) -> str:
    """Return a text that changes whenever the runs of a Results do."""
    return str(jvm.java().io.lambo.runner.python.PickledRows.state(results))


def of_results(results: Any, table: str) -> DataFrame:
    """Take the jar's Results, and the name of a table or of the ranking."""
    lists = jvm.java().io.lambo.runner.python.PickledRows(results, table)
    rows = []
    while some := pickle.loads(lists.next()):
        rows += some
    columns = [each.split(" ") for each in lists.columns().split(", ")]
    found = frame(rows, [(name, kind.lower()) for name, kind in columns])
    for name, kind in columns:
        if kind.startswith("ARRAY"):
            found[name] = found[name].map(list, na_action="ignore")
    return found


def of_dataset(table: Any, spark: Any) -> DataFrame:
    """Take a Dataset.

    PySpark 3.5's toPandas needs distutils, which Python 3.12 has dropped.
    """
    import pyspark.sql

    found = pyspark.sql.DataFrame(table, spark)
    return frame(found.collect(), found.dtypes)


def frame(
    rows: Sequence[Any], columns: Sequence[tuple[str, str]]
) -> DataFrame:
    """Take each column's name and SQL type. Names may repeat."""
    import pandas

    found = pandas.DataFrame(rows, columns=range(len(columns)))
    for column, (_, kind) in enumerate(columns):
        if kind in NUMBERS:
            has_null = found[column].isna().any()
            dtype = "float64" if has_null else NUMBERS[kind]
            if found[column].dtype != dtype:
                found[column] = found[column].astype(dtype)
    return found.set_axis([name for name, _ in columns], axis="columns")
