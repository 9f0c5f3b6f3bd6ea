"""Looks up a call's column names in its DataFrame, and finds which column names the tests."""

from typing import Any

import numpy as np

from ._columns import is_text
from ._conditions import InputError
from ._foreign import MATRICES, Frame
from ._objects import is_anndata
from ._options import column_arguments, describe, taking
from ._several import Joined


def with_columns(options: dict[str, Any], table: Any) -> tuple[dict[str, Any], dict[str, Any]]:
    """The options, with the table's columns in place of their names, and the columns that a run reads unasked."""
    options = dict(options)
    if not any(name in options for name in [*taking("statistic"), "tested"]):
        found = _described(table)["statistics"]
        found = found if len(found) == 1 else [one for one in found if one["argument"] == "p"]
        if len(found) != 1:
            raise InputError(f"Name the column of raw p-values with `p`. The columns are {list(table.columns)}.")
        options[found[0]["argument"]] = table.columns[found[0]["column"]]

    used: list[str] = []
    for argument in taking("statistic", "column", "columns"):
        if (names := _names(options.get(argument), table)) is not None:
            own = {name: table[name] for name in names if name in table.columns}
            absent = [name for name in names if name not in own]
            if absent and "annotations" in options and argument in column_arguments():
                options[argument] = Joined(names, own)
            elif absent:
                raise InputError(f"`{argument}` names {absent[0]!r}, which is not in the table.")
            else:
                options[argument] = table[names] if argument in column_arguments() else table[names[0]]
            used += names
    is_keyed = "pairs" in options or ("along" in options and "graph" not in options)
    if "id" not in options and not is_keyed and (ids := _id_column(table, options, used)) is not None:
        options["id"] = table[ids]
    return options, _companions(table, has_clades=any(name in options for name in ("newick", "distances", "tree")))


def _companions(table: Any, has_clades: bool) -> dict[str, Any]:
    """Effects, adjusted p-values, and the ranks by which clades are named."""
    numbers = [_column_at(table, place) for place in _described(table)["companions"]]
    ranks = [_column_at(table, place) for place in _described(table)["taxonomy"] if has_clades]
    return dict([one for one in numbers if one[1].dtype.kind in "iuf"] + [one for one in ranks if is_text(one[1])])


def _column_at(table: Any, place: int) -> tuple[str, Any]:
    name = table.columns[place]
    return str(name), table[name] if isinstance(table, Frame) else table.iloc[:, place]


def _described(table: Any) -> Any:
    return describe(tuple(map(str, table.columns)))


def _names(value: object, table: Any) -> list[str] | None:
    if isinstance(value, str):
        return [value] if value in table.columns else value.split(",")
    is_short = isinstance(value, (list, tuple)) and 0 < len(value) != len(table)
    return list(value) if isinstance(value, (list, tuple)) and is_short and isinstance(value[0], str) else None


def _id_column(table: Any, options: dict[str, Any], used: list[str]) -> Any:
    """The column that matches a matrix's labels, unless the index does. Failing that, one with a well-known name."""
    if "along" in options:
        return next((name for name in table.columns if name not in used and is_text(table[name])), None)
    labels = {str(label) for name in MATRICES for axis in _axes(options.get(name)) for label in axis}
    index = np.arange(0) if isinstance(table, Frame) else table.index

    def share(values: Any) -> float:
        return len(labels.intersection(map(str, values))) / len(table) if labels and values.dtype.kind != "f" else 0

    shares = {name: share(table[name]) for name in table.columns if name not in used}
    most = max(shares.values(), default=0)
    if most > max(0.5, share(index)):
        best = [name for name in shares if shares[name] == most]
        if any(list(map(str, table[name])) != list(map(str, table[best[0]])) for name in best):
            raise InputError(f"Several columns could be the ids: {best}. Name one with `id`.")
        return best[0]
    is_numbered = isinstance(table, Frame) or table.index.get_level_values(-1).dtype.kind == "i"
    if not is_numbered or share(index) > 0.5:
        return None
    return next((table.columns[place] for place in _described(table)["ids"] if table.columns[place] in shares), None)


def _axes(matrix: Any) -> list[Any]:
    """Whatever could name the tests."""
    if is_anndata(matrix):
        return [matrix.var.index]
    if isinstance(matrix, Frame):
        return [matrix.columns, *filter(is_text, matrix.own.values())]
    return [axis for axis in getattr(matrix, "axes", []) if type(axis).__name__ != "RangeIndex"]
