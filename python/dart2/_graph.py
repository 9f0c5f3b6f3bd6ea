"""A graph's edges, from a table of them or from an adjacency matrix."""

from typing import Any

import numpy as np

from . import _columns
from ._columns import Column
from ._conditions import InputError


def edges(graph: Any, ids: list[str]) -> list[tuple[str, Column]]:
    """The executable chooses the ends of a table's edges, by which columns match the ids."""
    graph = list(graph.edges()) if hasattr(graph, "adjacency") else graph
    if isinstance(graph, dict) and set(graph) == {"from", "to"}:
        return [(name, _columns.as_column(ends, "graph")) for name, ends in graph.items()]
    is_table = hasattr(graph, "columns")
    is_labelled = is_table and sorted(map(str, graph.index)) == sorted(map(str, graph.columns))
    if hasattr(graph, "tocoo") or is_labelled or (not is_table and np.shape(graph) == (len(ids), len(ids))):
        labels = [_columns.as_text(axis) for axis in graph.axes] if is_labelled else [ids, ids]
        return adjacent(graph, labels, "graph")

    if is_table:
        is_bare = list(graph.columns) == list(range(graph.shape[1]))
        columns = [(f"column {name}" if is_bare else str(name), values) for name, values in graph.items()]
    else:
        are_two_rows = len(graph) == 2 and len(graph[0]) > 3
        columns = [(str(k), values) for k, values in enumerate(graph if are_two_rows else zip(*graph), 1)]
    if len(columns) < 2:
        raise InputError("`graph` must be a table of edges with two ids in each row, or an adjacency matrix.")
    return [(name, _columns.as_column(values, "graph")) for name, values in columns]


def adjacent(matrix: Any, labels: list[list[str]], argument: str) -> list[tuple[str, Column]]:
    """An adjacency matrix says only which are joined. Its entries are not lengths."""
    if np.shape(matrix) != (len(labels[0]), len(labels[1])):
        raise InputError(f"`{argument}` has the shape {np.shape(matrix)}, and there are {len(labels[0])} to join.")
    is_sparse = hasattr(matrix, "tocoo")
    ends = matrix.nonzero() if is_sparse else np.nonzero(np.nan_to_num(_columns.as_matrix(matrix, argument)))
    return [(end, [names[node] for node in nodes]) for end, names, nodes in zip(("from", "to"), labels, ends)]
