"""The tables and columns of polars and Arrow, as plain columns. Neither library is imported, nor is pandas."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _columns
from ._conditions import InputError
from ._options import column_arguments

MATRICES = ("data", "nulls", "distances")


class Frame:
    """Named columns of one length, with no index."""

    def __init__(self, own: dict[str, NDArray[Any]]) -> None:
        self.own = own
        self.columns = list(own)
        self.shape = (len(next(iter(own.values()), ())), len(own))

    def __len__(self) -> int:
        return self.shape[0]

    def __getitem__(self, names: Any) -> Any:
        return {name: self.own[name] for name in names} if isinstance(names, list) else self.own[names]

    def written(self, argument: str, ids: list[str], are_ids_own: bool) -> list[tuple[str, _columns.Column]]:
        """A matrix goes by position where it, or the tests, have no ids."""
        columns = [(name, _columns.as_column(values, argument)) for name, values in self.own.items()]
        numbers = [(name, values) for name, values in columns if not isinstance(values, list)]
        is_by_id = are_ids_own and (len(numbers) < len(columns) or set(ids) & set(self.columns))
        if argument not in MATRICES or not ids or is_by_id:
            return columns
        if len(self) != len(ids):
            raise InputError(f"`{argument}` has {len(self)} rows, and there are {len(ids)} tests. Give both their ids.")
        names = ids if argument == "distances" else [name for name, _ in numbers]
        return [("id", ids), *zip(names, (values for _, values in numbers))]


def converted(value: Any, argument: str) -> Any:
    if isinstance(value, Mapping) and any(map(_is_foreign, value.values())):
        return {key: converted(one, "") for key, one in value.items()}
    if isinstance(value, (list, tuple)) and value and _is_foreign(value[0]):
        return [converted(one, "") for one in value]
    if not _is_foreign(value):
        return value
    value = value.collect() if type(value).__name__ == "LazyFrame" else value
    if not hasattr(value, "columns"):
        name = getattr(value, "name", "")
        return {name: _column(value)} if name and argument in column_arguments() else _column(value)
    names = getattr(value, "column_names", None) or value.columns
    if len(set(names)) < len(names):
        raise InputError(f"Two columns of `{argument}` have the same name. Rename one.")
    own = {name: _column(value[name]) for name in names}
    return own if argument in ("design", "samples", *column_arguments()) else Frame(own)


def stacked(frames: Mapping[Any, Frame]) -> tuple[Frame, list[str]]:
    """The columns that all have, one below the other, and each row's key."""
    shared = [name for name in next(iter(frames.values())).columns if all(name in f.own for f in frames.values())]
    keys = [str(key) for key, frame in frames.items() for _ in range(len(frame))]
    return Frame({name: np.concatenate([frame[name] for frame in frames.values()]) for name in shared}), keys


def _is_foreign(value: object) -> bool:
    return type(value).__module__.partition(".")[0] in ("polars", "pyarrow")


def _column(values: Any) -> NDArray[Any]:
    kind = str(values.type if hasattr(values, "to_pylist") else values.dtype).lower()
    is_number = kind.startswith(("float", "double", "halffloat", "int", "uint"))
    has_nulls = values.null_count if hasattr(values, "to_pylist") else values.null_count()
    if is_number and not has_nulls:
        return np.asarray(values.to_numpy())
    items = values.to_pylist() if hasattr(values, "to_pylist") else values.to_list()
    if kind.startswith("dictionary"):
        items = [None if item is None else str(item) for item in items]
    return np.array(items, dtype=float) if is_number else np.fromiter(items, dtype=object, count=len(items))
