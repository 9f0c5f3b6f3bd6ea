"""A graph's edges, from a table of them or from an adjacency matrix."""

from typing import Any

import numpy as np

from . import _columns
from ._columns import Column
from ._conditions import InputError


def edges(graph: Any, ids: list[str]) -> list[tuple[str, Column]]:
    """An adjacency matrix says only which tests are joined. Its entries are not lengths."""
    is_table = hasattr(graph, "columns")
    is_labelled = is_table and list(graph.index) == list(graph.columns)
    if hasattr(graph, "tocoo") or is_labelled or (not is_table and np.shape(graph) == (len(ids), len(ids))):
        names = _columns.as_text(graph.index) if is_labelled else ids
        if np.shape(graph) != (len(names), len(names)):
            raise InputError(f"`graph` has the shape {graph.shape}, and there are {len(ids)} tests.")
        ends = graph.nonzero() if hasattr(graph, "tocoo") else np.nonzero(np.asarray(graph))
        return [(end, [names[node] for node in nodes]) for end, nodes in zip(("from", "to"), ends)]

    columns = list(graph.items()) if is_table else list(zip(("from", "to", "length"), zip(*graph)))
    if len(columns) < 2:
        raise InputError("`graph` must be a table of edges with two ids in each row, or an adjacency matrix.")
    nodes = [(end, _ids(values)) for end, (_, values) in zip(("from", "to"), columns)]
    return [*nodes, *[(str(name), _columns.as_column(values, "graph")) for name, values in columns[2:]]]


def _ids(values: Any) -> Column:
    """In an array that has lengths too, whole numbers have become floats."""
    return _columns.as_text(int(one) if isinstance(one, float) and one.is_integer() else one for one in values)
