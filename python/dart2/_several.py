"""Several results at once: as one long table, with a value of `by` for each, or as results to borrow from."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _columns, _foreign
from ._conditions import InputError

OUTPUTS = ("job", "result.d2c", "summary.json", "report.html", "regions.tsv")


@dataclass(frozen=True)
class Joined:
    """Names of columns, of which some are the annotations'. The executable joins those."""

    names: list[str]
    own: dict[str, Any]


def is_table(value: object) -> bool:
    return isinstance(value, _foreign.Frame) or (hasattr(value, "columns") and hasattr(value, "iloc"))


def is_several(value: object) -> bool:
    return isinstance(value, Mapping) and len(value) > 0 and all(map(is_table, value.values()))


def stacked(tables: Mapping[Any, Any], options: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
    """One long table, whose index is the key and each table's own, and the options that analyse each key apart."""
    by = options.get("by", "contrast")
    if not isinstance(by, str):
        raise InputError('With several tables, `by` is one name for what tells them apart, such as "cell_type".')
    kinds = {isinstance(one, _foreign.Frame) for one in tables.values()}
    if len(kinds) > 1:
        raise InputError("Several tables must be all of pandas, or all of polars or Arrow.")
    table, keys = _foreign.stacked(tables) if True in kinds else _stacked_by_pandas(tables, by)
    borrows = options.get("method", "weighted") == "weighted"
    are_named = all(one.index.dtype.kind != "i" for one in tables.values())
    ids = {"id": "id"} if are_named else {}
    return table, {"borrow": borrows, **ids, **options, "by": {by: keys}}


def write_table(path: Path, table: Any) -> None:
    if not is_table(table):
        raise InputError(f"`{path.name}` must be a DataFrame or a path, and not a {type(table).__name__}.")
    columns = _with_id_column(table).items()
    _columns.write(path, [(str(name), _columns.as_column(values, path.name)) for name, values in columns])


def named(related: Any, folder: Path) -> dict[str, Any]:
    """Each result by the name of its file, which is the one that the summary will show."""
    if isinstance(related, (list, tuple)):
        related = {f"related {number}": one for number, one in enumerate(related, 1)}
    files: dict[str, Any] = {}
    for key, result in related.items() if isinstance(related, Mapping) else [("related", related)]:
        name = re.sub(r'^[-.]|[/\\:*?"<>|]|^$', "_", str(key))
        while name in files or name in OUTPUTS or (folder / name).exists():
            name += "_"
        files[name] = result
    return files


def _stacked_by_pandas(tables: Mapping[Any, Any], by: str) -> tuple[Any, list[str]]:
    import pandas

    table = pandas.concat({key: _with_id_column(one) for key, one in tables.items()}, names=[by], join="inner")
    return table, [str(key) for key in table.index.get_level_values(0)]


def _with_id_column(table: Any) -> Any:
    """An index of names is the ids. What is left of row numbers names nothing."""
    return table if table.index.dtype.kind == "i" or "id" in table.columns else table.assign(id=table.index)
