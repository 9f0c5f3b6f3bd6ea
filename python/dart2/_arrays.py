"""Statistics in an array of any shape, as a long table with a column for each axis."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _columns, _graph
from ._columns import Column
from ._conditions import InputError
from ._options import column_arguments, taking


@dataclass(frozen=True)
class Axis:
    name: str
    labels: Any
    """Its coordinates, or the names of its sensors."""
    edges: list[Column] | None = None
    """For sensors, the two ends of each edge."""


@dataclass(frozen=True)
class Layout:
    """Where each row of the long table lies in the array."""

    axes: list[Axis]
    cells: tuple[NDArray[np.intp], ...]
    is_of_links: bool

    def shaped(self, column: Any) -> Any:
        array = np.full([len(axis.labels) for axis in self.axes], False if column.dtype == bool else np.nan)
        array[self.cells] = column
        if self.is_of_links:
            array[self.cells[::-1]] = column
        return array


@dataclass(frozen=True)
class Samples:
    """A matrix whose rows are named by several columns. Each sample is flattened only when it is written."""

    keys: dict[str, Any]
    values: Any
    layout: Layout


def is_array(options: dict[str, Any]) -> bool:
    statistics = [options[name] for name in taking("statistic") if name in options]
    has_axes = any(isinstance(values, np.ndarray) and values.ndim > 1 for values in statistics)
    return has_axes or "axes" in options or options.get("pairs") is True


def flattened(options: dict[str, Any]) -> tuple[dict[str, Any], Layout]:
    options = dict(options)
    statistic = next((name for name in taking("statistic") if name in options), None)
    is_of_links = options.get("pairs") is True
    has_side = "axes" in options or is_of_links
    if clash := [name for name in ("graph", "along", "id", "table") if name in options and has_side]:
        raise InputError(f"An array's neighbours come from `axes`. Leave `{clash[0]}` out.")
    given = options.pop("axes", None)
    if given is not None and not isinstance(given, (list, tuple, Mapping)):
        raise InputError("`axes` must be a list or a dict, with an entry for each axis.")
    entries = list(given.values() if isinstance(given, Mapping) else given or [])
    if statistic is None and "data" not in options:
        raise InputError("Give the statistics, or `data` with `tested`.")
    shape = np.shape(options[statistic]) if statistic else _shape_in(np.shape(options["data"]), entries, is_of_links)
    if is_of_links and given is None and hasattr(options.get(statistic or ""), "columns"):
        entries = [options[statistic or ""].columns] * 2
    if entries and len(entries) != len(shape):
        raise InputError(f"`axes` has {len(entries)} entries, and the statistics have the shape {shape}.")
    names = list(given) if isinstance(given, Mapping) else [f"axis {k}" for k in range(len(shape))]
    axes = [_axis(*one, is_of_links) for one in zip(map(str, names), entries or [None] * len(shape), shape)]
    if is_of_links and (len(shape) != 2 or shape[0] != shape[1]):
        raise InputError(f"With `pairs`, the statistics must be a square matrix, and their shape is {shape}.")
    cells = np.triu_indices(shape[0], 1) if is_of_links else tuple(np.indices(shape).reshape(len(shape), -1))
    layout = Layout(axes, tuple(cells), is_of_links)

    for name in [*([statistic] if statistic else []), *column_arguments()]:
        if name in options and name != "pairs":
            options[name] = _flat(options[name], layout, name)
    keys = _add_keys(options, layout) if has_side else {}
    for name in ("data", "nulls"):
        if name in options:
            samples = Samples(keys, _samples_first(options[name], layout, name), layout)
            options[name] = samples if has_side else np.column_stack([one[layout.cells] for one in samples.values])
    return options, layout


def _shape_in(shape: tuple[int, ...], entries: list[Any], is_of_links: bool) -> tuple[int, ...]:
    """The samples come first, as in MNE, unless only the other way fits."""

    def fits(rest: tuple[int, ...]) -> bool:
        is_square = len(rest) == 2 and rest[0] == rest[1]
        sizes = all(entry is None or np.shape(entry)[:1] == (size,) for entry, size in zip(entries, rest))
        return sizes and (is_square or not is_of_links)

    return shape[:-1] if fits(shape[:-1]) and not fits(shape[1:]) else shape[1:]


def _axis(name: str, entry: Any, size: int, is_of_links: bool) -> Axis:
    if entry is None:
        return Axis(name, np.arange(size))
    if np.shape(entry) not in ((size,), (size, size)) or (is_of_links and np.ndim(entry) == 2):
        raise InputError(f"There are {size} steps on {name!r}, and its entry has the shape {np.shape(entry)}.")
    if np.ndim(entry) == 2:
        labels = _columns.as_text(entry.index if hasattr(entry, "iloc") else range(size))
        across = _columns.as_text(entry.columns) if hasattr(entry, "iloc") else labels
        return Axis(name, labels, [ends for _, ends in _graph.adjacent(entry, [labels, across], name)])
    column = _columns.as_column(entry, name)
    if len(set(column)) < size or (isinstance(column, np.ndarray) and np.isnan(column).any()):
        raise InputError(f"The coordinates of {name!r} must all differ, and none may be missing.")
    return Axis(name, column, [[], []] if isinstance(column, list) else None)


def _flat(value: Any, layout: Layout, name: str) -> Any:
    if isinstance(value, Mapping):
        return {key: _flat(column, layout, name) for key, column in value.items()}
    shape = tuple(len(axis.labels) for axis in layout.axes)
    if np.shape(value) != shape:
        raise InputError(f"`{name}` has the shape {np.shape(value)}, and the statistics have {shape}.")
    array = _columns.as_matrix(value, name) if np.ma.isMaskedArray(value) else np.asarray(value)  # type: ignore
    return _triangle(array, layout, name) if layout.is_of_links else array.reshape(-1)


def _triangle(matrix: Any, layout: Layout, name: str) -> Any:
    """One half of a symmetric matrix may be left empty."""
    upper, lower = matrix[layout.cells], matrix[layout.cells[::-1]]
    if matrix.dtype.kind not in "fiu":
        return upper
    is_empty = [not np.nan_to_num(half).any() for half in (upper, lower)]
    if not any(is_empty) and not np.allclose(upper, lower, rtol=1e-4, atol=1e-12, equal_nan=True):
        raise InputError(f"With `pairs`, `{name}` must be symmetric, or have one half empty.")
    return lower if is_empty[0] else upper


def _add_keys(options: dict[str, Any], layout: Layout) -> dict[str, Any]:
    """Puts the columns that name each cell, and any graph, among the options."""
    if layout.is_of_links:
        nodes = np.array(_columns.as_text(layout.axes[0].labels), object)
        options["pairs"] = {"from": nodes[layout.cells[0]], "to": nodes[layout.cells[1]]}
        return dict(options["pairs"])
    placed = list(zip(layout.axes, layout.cells))
    along = {axis.name: axis.labels[steps] for axis, steps in placed if axis.edges is None}
    options["along"] = along or {"step": np.zeros(len(layout.cells[0]))}
    sensors = [axis for axis in layout.axes if axis.edges is not None]
    if not sensors:
        return dict(options["along"])

    # Several axes of sensors make one graph, with a step on any one of them as an edge.
    names = np.array([" ".join(site) for site in itertools.product(*[axis.labels for axis in sensors])], object)
    steps = [steps for axis, steps in placed if axis.edges is not None]
    options["id"] = names[np.ravel_multi_index(steps, [len(axis.labels) for axis in sensors])]
    edges = [
        [" ".join([*rest[:k], end, *rest[k:]]) for end in edge]
        for k, axis in enumerate(sensors)
        for rest in itertools.product(*[other.labels for other in sensors if other is not axis])
        for edge in zip(*axis.edges or [])
    ]
    if edges:
        options["graph"] = {"from": [edge[0] for edge in edges], "to": [edge[1] for edge in edges]}
    return {"id": options["id"], **options["along"]}


def _samples_first(value: Any, layout: Layout, name: str) -> Any:
    is_plain = type(value) is np.ndarray and value.dtype.kind == "f"
    array = value if is_plain else _columns.as_matrix(value, name)
    shape = tuple(len(axis.labels) for axis in layout.axes)
    if array.shape[1:] == shape and not (layout.is_of_links and _is_symmetric_first(array)):
        return array
    if array.shape[:-1] == shape:
        return np.moveaxis(array, -1, 0)
    if array.ndim != len(shape) + 1:
        raise InputError(f"`{name}` needs one more axis than the statistics' {shape}, and has the shape {array.shape}.")
    rest = max(array.shape[1:], array.shape[:-1], key=lambda sizes: int(np.sum(np.equal(sizes, shape))))
    wrong = next(axis for axis, size in zip(layout.axes, rest) if len(axis.labels) != size)
    raise InputError(f"`{name}` has the shape {array.shape}, and {wrong.name!r} has {len(wrong.labels)} steps.")


def _is_symmetric_first(array: Any) -> bool:
    """With as many samples as nodes, the symmetry shows which axes are the nodes."""
    return bool(array.shape[0] == array.shape[1] and np.allclose(array[..., 0], array[..., 0].T, equal_nan=True))


def sample_columns(samples: Samples, name: str) -> list[tuple[str, Any]]:
    layout = samples.layout
    values = [_triangle(one, layout, name) if layout.is_of_links else one for one in samples.values]
    keys = [(key, _columns.as_column(column, name)) for key, column in samples.keys.items()]
    return [*keys, *[(f"sample {k}", one) for k, one in enumerate(values)]]
