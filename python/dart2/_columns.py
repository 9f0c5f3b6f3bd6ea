"""Reads and writes the executable's binary column files, in which no digit is lost."""

import datetime
import decimal
import struct
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._conditions import InputError

MAGIC = b"DART2COL"
Numbers = NDArray[np.float64]
Column = Numbers | list[str]


def as_column(values: Any, argument: str) -> Column:
    """Numbers with NaN for missing, or else text that is empty for missing."""
    kind = getattr(values, "dtype", None)
    is_categorical = str(kind) == "category" or str(kind).startswith("dictionary")
    if hasattr(values, "isna") and not isinstance(kind, np.dtype):
        values = [None if is_missing else item for item, is_missing in zip(values, values.isna())]
    elif getattr(kind, "kind", "") in ("M", "m"):
        values = np.where(np.isnat(values := np.asarray(values)), np.nan, values.astype(np.int64))
    elif np.ma.isMaskedArray(values):  # type: ignore[no-untyped-call]
        values = values.tolist()
    array = np.asarray(values, dtype=None if hasattr(values, "dtype") else object)
    if array.ndim != 1:
        raise InputError(f"`{argument}` must be one-dimensional, with a value for each test.")
    if array.dtype.kind in "biuf":
        return array.astype("<f8")
    if array.dtype.kind in "OU" and set(map(type, array.tolist())) == {str}:
        return list(array.tolist())
    items = [None if _is_missing(item) else item for item in array.tolist()]
    items = items if is_categorical else [_as_number(item) for item in items]
    if is_categorical or not all(item is None or isinstance(item, (int, float, np.number)) for item in items):
        return as_text(items)
    return np.array(items, dtype="<f8")


def as_matrix(values: Any, argument: str) -> Numbers:
    """With NaN for whatever is missing or masked."""
    try:
        if np.ma.isMaskedArray(values):  # type: ignore[no-untyped-call]
            values = values.astype(float).filled(np.nan)
        elif hasattr(values, "iloc"):
            values = values.to_numpy(dtype=float, na_value=np.nan)
        return np.asarray(values.toarray() if hasattr(values, "toarray") else values, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"`{argument}` must hold only numbers: {error}") from None


def is_text(column: Any) -> bool:
    """Whether a column holds names, in any of pandas' types."""
    return column.dtype.kind in "OUST" and isinstance(next((one for one in column if not _is_missing(one)), 0), str)


def as_text(items: Any) -> list[str]:
    return ["" if _is_missing(item) else item.decode() if isinstance(item, bytes) else str(item) for item in items]


def write(path: Path, columns: list[tuple[str, Column]]) -> None:
    with path.open("wb") as file:
        file.write(MAGIC + struct.pack("<ii", len(columns[0][1]), len(columns)))
        for name, values in columns:
            if isinstance(values, list):
                file.write(_strings([name], path) + b"s" + _strings(values, path))
            else:
                file.write(_strings([name], path) + b"d" + np.ascontiguousarray(values, "<f8").tobytes())


def read(path: Path) -> dict[str, Numbers]:
    content = path.read_bytes()
    rows, count = struct.unpack_from("<ii", content, len(MAGIC))
    place = len(MAGIC) + 8
    columns = {}
    for _ in range(count):
        end = content.index(b"\0", place)
        columns[content[place:end].decode()] = np.frombuffer(content, "<f8", rows, end + 2).copy()
        place = end + 2 + 8 * rows
    return columns


def _as_number(item: object) -> object:
    if isinstance(item, datetime.datetime):
        return item.timestamp()
    if isinstance(item, datetime.timedelta):
        return item.total_seconds()
    if isinstance(item, decimal.Decimal):
        return float(item)
    return item.toordinal() if isinstance(item, datetime.date) else item


def _is_missing(item: object) -> bool:
    return item is None or type(item).__name__ in ("NAType", "NaTType") or (isinstance(item, float) and item != item)


def _strings(texts: list[str], path: Path) -> bytes:
    packed = "\0".join([*texts, ""]).encode(errors="replace")
    if packed.count(b"\0") != len(texts):
        raise InputError(f"Text in `{path.name}` holds a NUL character. Remove it.")
    return packed
