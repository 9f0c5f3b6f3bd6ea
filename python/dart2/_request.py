"""Turns a call's arguments into files and options. Each file is named after its argument, so that errors name it."""

import contextlib
import math
import os
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from . import _arrays, _columns, _foreign, _graph, _images, _objects, _several
from ._columns import Column, Numbers
from ._conditions import InputError
from ._images import is_image
from ._options import column_arguments, is_keyed, taking


class Request:
    """One call, written into a folder."""

    def __init__(self, options: dict[str, Any], folder: Path, companions: dict[str, Any]) -> None:
        statistics = taking("statistic")
        given = [name for name in statistics if name in options]
        if len(given) != 1 and (given or "tested" not in options):
            raise InputError("Give the statistic as one of " + ", ".join(f"`{name}`" for name in statistics) + ".")
        self.options = options
        self.folder = folder
        self.statistic = given[0] if given else "tests"
        self.values = options[self.statistic] if given else _rows_of(options)
        if given and "surface" not in options:
            self.values = _images.loaded(self.values, self.statistic)
        self.companions = companions
        self.drawn: dict[str, Column] = {}
        """The covariates and the ordering, for a plot."""
        self.index = self.values.index if hasattr(self.values, "iloc") else None
        self.ids: list[str] = []
        self.are_ids_own = False
        self.sample_names: list[str] = []
        self.used = {self.statistic}

    def write(self) -> list[str]:
        """Returns the executable's arguments."""
        is_map = is_image(self.values) or "surface" in self.options
        arguments = self._write_map() if is_map else [] if self.values is None else self._write_table()
        for name in taking("file"):
            if name in self.options and name not in ("surface", "related"):
                arguments += [f"{_option(name)}={path}" for path in self._write_files(name, self._use(name))]
        for name, result in _several.named(self._use("related", []), self.folder).items():
            arguments += [f"--related={self._write_file(name, result, is_result=True)}"]
        for name in taking("value"):
            if name in self.options and name not in self.used:
                arguments += [f"{_option(name)}={_listed(np.atleast_1d(self._use(name)).tolist(), False)}"]
        arguments += [_option(name) for name in taking("switch") if is_on(self._use(name, False), name)]
        if unused := [name for name in self.options if name not in self.used]:
            raise InputError(f"`{unused[0]}` does not apply to this input. Leave it out.")
        return arguments

    def _use(self, name: str, default: Any = None) -> Any:
        """The one way in which an argument becomes an option. Any that never comes through here is refused."""
        self.used.add(name)
        return self.options.get(name, default)

    def _write_map(self) -> list[str]:
        for name in taking("column", "columns"):
            if name in self.options:
                raise InputError(f"An image has no columns, so `{name}` does not apply.")
        arguments = [] if self.statistic == "tests" else [self._write_file(self.statistic, self.values)]
        if (given := self._use("surface")) is not None:
            meshes = given if isinstance(given, (list, tuple)) else [given]
            arguments += ["--surface", ",".join(self._write_file(f"surface{k}", one) for k, one in enumerate(meshes))]
        return arguments if self.statistic in ("p", "tests") else [*arguments, "--stat", _option(self.statistic)[2:]]

    def _write_table(self) -> list[str]:
        table: dict[str, Column] = {self.statistic: _columns.as_column(self.values, self.statistic)}
        count = len(table[self.statistic])
        if count == 0:
            raise InputError(f"`{self.statistic}` is empty.")
        arguments = [self.statistic] + ([] if self.statistic == "tests" else [_option(self.statistic), self.statistic])

        def add(argument: str, name: str, column: Column) -> str:
            if len(column) != count:
                raise InputError(f"`{argument}` has {len(column)} values, and `{self.statistic}` has {count}.")
            name = name.strip() or argument
            while name in table:
                name += "_"
            table[name] = column
            return name

        has_own_index = self.index is not None and not np.array_equal(self.index, np.arange(count))
        self.are_ids_own = "id" in self.options or has_own_index
        is_array = is_keyed(self.options)
        is_joined = self.options.get("borrow") or {"related", "annotations"} & set(self.options)
        if is_joined and not (self.are_ids_own or is_array):
            raise InputError("Other results and annotations are matched by id, and these tests have none. Give `id`.")
        if "id" in self.options if is_array else self.are_ids_own or set(taking("file")) & set(self.options):
            self.ids = _columns.as_text(self._use("id", self.index if has_own_index else range(count)))
            arguments += ["--id", add("id", "id", self.ids)]
        for argument in column_arguments():
            if isinstance(joined := self._use(argument), _several.Joined):
                own = self._aligned(argument, joined.own)
                added = {name: add(argument, name, _columns.as_column(own[name], argument)) for name in own}
                names = [added.get(name, name) for name in joined.names]
                arguments += [f"{_option(argument)}={_listed(names, argument in taking('columns'))}"]
            elif argument in self.options:
                parts = _split(argument, self._aligned(argument, self.options[argument]), count)
                names = [add(argument, name, _columns.as_column(values, argument)) for name, values in parts]
                arguments += [f"{_option(argument)}={_listed(names, argument in taking('columns'))}"]
                self.drawn |= {name: table[name] for name in names if argument in ("order", "covariates")}
        for name, values in self.companions.items():
            # They only inform, so those that are not about these tests are left behind.
            with contextlib.suppress(InputError):
                if len(column := _columns.as_column(self._aligned(name, values), name)) == count:
                    table.setdefault(name, column)
        if self.statistic == "tests":
            del table["tests"]
        _columns.write(self.folder / self.statistic, list(table.items()))
        return arguments

    def _aligned(self, argument: str, value: Any) -> Any:
        """Pandas objects go by their index, as they do in pandas."""
        if isinstance(value, Mapping):
            return {name: self._aligned(argument, column) for name, column in value.items()}
        if isinstance(value, (list, tuple)) and value and hasattr(value[0], "iloc"):
            return [self._aligned(argument, column) for column in value]
        if self.index is None or not hasattr(value, "iloc") or value.index.equals(self.index):
            return value
        # Side information may be known for only some tests. Row numbers that differ are more likely a slip.
        known = self.index.isin(value.index)
        may_lack = argument in ("covariates", "order", "groups", "coords") and value.index.dtype.kind != "i"
        if not value.index.is_unique or not (known.any() if may_lack else known.all()):
            raise InputError(f"The index of `{argument}` does not match that of `{self.statistic}`.")
        return value.reindex(self.index)

    def _write_files(self, name: str, value: Any) -> list[str]:
        if name == "atlas":
            parts = value if isinstance(value, (list, tuple)) else [value]
            return [",".join(self._write_atlas(f"atlas{k}", part) for k, part in enumerate(parts))]
        is_apart = name == "data" and _images.is_series(value)
        if is_apart and ("surface" in self.options or _images.are_named_in(value, self.options.get("design"))):
            return [self._write_file(f"data{k}", one) for k, one in enumerate(value)]
        return [self._write_file(name, value)]

    def _write_atlas(self, name: str, part: Any) -> str:
        if not isinstance(part, (list, tuple, Mapping)):
            return self._write_file(name, part)
        lines = [f"{label}\t{text}" for label, text in part.items()] if isinstance(part, Mapping) else part
        (self.folder / f"{name}.txt").write_text("\n".join(map(str, lines)), encoding="utf-8")
        return f"{name}.txt"

    def _write_file(self, name: str, value: Any, is_result: bool = False) -> str:
        path = self.folder / name
        if isinstance(value, str) and name == "newick" and "(" in value and not os.path.exists(value):
            path.write_text(value, encoding="utf-8")
        elif name == "mask" and _images.is_series(value) and all(map(_images.is_path, value)):
            return ",".join(map(os.path.abspath, value))
        elif isinstance(value, (str, os.PathLike)):
            return os.path.abspath(value)
        elif "surface" in self.options and hasattr(value, "to_bytes"):
            path.write_bytes(value.to_bytes())
        elif isinstance(value, _foreign.Frame):
            _columns.write(path, value.written(name, [] if is_keyed(self.options) else self.ids, self.are_ids_own))
        elif name == "data" and _objects.is_anndata(value):
            _objects.write(path, value, self._use("layer"))
        elif name == "annotations" or (is_result and not is_image(value)):
            _several.write_table(path, value)
        elif isinstance(value, _arrays.Samples):
            self.sample_names = list(map(str, range(len(value.values))))
            _columns.write(path, _arrays.sample_columns(value, name))
        elif name == "data" and _several.is_table(value) and is_keyed(self.options):
            _several.write_table(path, value.reset_index(drop=value.index.names == [None]))
        elif name == "graph":
            _columns.write(path, _graph.edges(value, self.ids))
        elif is_image(value):
            _images.write(path, value)
        elif is_image(self.values) and _images.is_series(value) and name in ("data", "nulls"):
            _images.write(path, _images.stacked(value, name))
        elif hasattr(value, "read"):
            with path.open("w", encoding="utf-8") as file:
                shutil.copyfileobj(value, file)
        elif name == "design":
            _columns.write(path, self._design(value))
        elif name in _foreign.MATRICES and self.ids:
            _columns.write(path, self._matrix(name, value))
        else:
            raise InputError(f"`{name}` cannot be a {type(value).__name__} here.")
        return name

    def _matrix(self, name: str, value: Any) -> list[tuple[str, Column]]:
        value = _without_text(value) if hasattr(value, "iloc") and value.ndim == 2 else value
        if name == "distances" and hasattr(value, "toarray"):
            raise InputError("`distances` cannot be sparse, since a distance that is left out would be read as 0.")
        matrix = _columns.as_matrix(value, name)
        if name == "distances" and matrix.ndim == 1:
            matrix = _square(matrix)
        if matrix.ndim != 2:
            raise InputError(f"`{name}` must be a matrix.")

        labels = [list(map(str, range(size))) for size in matrix.shape]
        if hasattr(value, "columns"):
            labels = [_columns.as_text(value.index), _columns.as_text(value.columns)]
        ids = set(self.ids)
        has_labels = hasattr(value, "columns") and any(type(axis).__name__ != "RangeIndex" for axis in value.axes)
        is_by_label = hasattr(value, "columns") and (has_labels or any(ids.intersection(axis) for axis in labels))
        if is_by_label and self.are_ids_own:
            is_turned = len(ids.intersection(labels[1])) > len(ids.intersection(labels[0]))
        elif len(self.ids) in matrix.shape:
            is_turned = len(self.ids) != matrix.shape[0]
            labels[is_turned] = self.ids
            labels = [self.ids, self.ids] if name == "distances" and labels[0] == self.ids else labels
        else:
            raise InputError(f"`{name}` has the shape {matrix.shape}, and there are {len(self.ids)} tests.")

        # Samples that are only numbered could be taken for ids.
        rows, samples = labels[::-1] if is_turned else labels
        self.sample_names = samples if name == "data" else self.sample_names
        samples = samples if name == "distances" else [_sample(sample) for sample in samples]
        return [("id", rows), *zip(samples, matrix if is_turned else matrix.T)]

    def _design(self, value: Any) -> list[tuple[str, Column]]:
        count = len(next(iter(value.values()))) if isinstance(value, Mapping) else len(value)
        parts = _split("design", value, len(self.sample_names) or count)
        columns = [(name, _columns.as_column(values, "design")) for name, values in parts]
        first = _columns.as_text(parts[0][1])
        index = _columns.as_text(value.index) if hasattr(value, "iloc") else []
        is_numbered = self.sample_names == list(map(str, range(len(self.sample_names))))
        if not self.sample_names:
            is_image_design = not self.ids and not _images.are_named_in(self.options.get("data"), value)
            has_names = bool(index) and (index[0] != "0" or _objects.is_anndata(self.options.get("data")))
            return columns if is_image_design or not has_names else [("sample", index), *columns]
        naming = [k for k, (_, values) in enumerate(parts) if set(self.sample_names) <= set(_columns.as_text(values))]
        if len(parts) > 1 and naming and (naming[0] == 0 or not is_numbered):
            names = _columns.as_text(parts[naming[0]][1])
            del columns[naming[0]]
        elif index and not is_numbered and index != list(map(str, range(len(index)))):
            names = index
        elif len(first) == len(self.sample_names):
            names = self.sample_names
        else:
            raise InputError(f"`design` has {len(first)} samples, and `data` has {len(self.sample_names)}.")
        return [("sample", [_sample(name) for name in names]), *columns]


def _rows_of(options: dict[str, Any]) -> Any:
    """With no statistic, something that has the tests' form: an image, or a value for each. None for a path."""
    data: Any = options.get("data")
    first = data[0] if _images.is_series(data) else data
    if "surface" in options or data is None:
        return None
    if is_image(first) or (_images.is_path(first) and (first is not data or _images.is_named_so(first))):
        return _images.loaded(first, "data")
    if isinstance(data, _arrays.Samples):
        return np.zeros(len(data.layout.cells[0]))
    if _images.is_path(data):
        return None
    if _objects.is_anndata(data):
        return data.var.assign(tests=0)["tests"]
    if not hasattr(data, "iloc"):
        return np.zeros(np.shape(data)[0])
    data = data if is_keyed(options) else _without_text(data)
    return data.iloc[:, 0].isna()


def is_on(value: object, name: str) -> bool:
    if not isinstance(value, (bool, np.bool_)) and value not in (0, 1):
        raise InputError(f"`{name}` must be True or False.")
    return bool(value)


def _option(name: str) -> str:
    return "--" + name.replace("_", "-")


def _listed(names: list[Any], are_split: bool) -> str:
    return ",".join(f'"{name}"' if "," in str(name) and (are_split or len(names) > 1) else str(name) for name in names)


def _sample(name: str) -> str:
    return f"sample {name}" if name.isdigit() else name


def _split(argument: str, value: Any, count: int) -> list[tuple[str, Any]]:
    """The named columns of a table, a mapping, a matrix, a list of columns, or one column."""
    if isinstance(value, str) or not hasattr(value, "__len__") or len(value) == 0:
        raise InputError(f"`{argument}` takes a value for each test, and not {value!r}.")
    if isinstance(value, Mapping) or hasattr(value, "columns"):
        return [(str(name), column) for name, column in value.items()]
    if np.ndim(next(iter(value))) == 0:
        return [(str(getattr(value, "name", None) or argument), value)]
    are_columns = len(value) != count or (isinstance(value, (list, tuple)) and hasattr(value[0], "dtype"))
    columns = value if are_columns else value.T if isinstance(value, np.ndarray) else list(zip(*value))
    return [(str(getattr(column, "name", None) or f"{argument}{k + 1}"), column) for k, column in enumerate(columns)]


def _without_text(table: Any) -> Any:
    """A matrix's first column of text is its ids, unless it has an index of its own."""
    table = table.infer_objects()
    text = [name for name, kind in table.dtypes.items() if kind.kind in "OUST" and _columns.is_text(table[name])]
    has_ids = len(text) > 0 and table.index.dtype.kind == "i"
    return table.set_index(text[0]).drop(columns=text[1:]) if has_ids else table.drop(columns=text)


def _square(condensed: Numbers) -> Numbers:
    """The matrix of SciPy's `pdist`."""
    side = (1 + math.isqrt(1 + 8 * len(condensed))) // 2
    if side * (side - 1) // 2 != len(condensed):
        raise InputError("`distances` is neither square nor a condensed distance matrix.")
    matrix = np.zeros((side, side))
    matrix[np.triu_indices(side, 1)] = condensed
    return matrix + matrix.T
