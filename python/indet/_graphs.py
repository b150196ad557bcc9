"""Graphs, and the transitive closure of the relation that a graph is."""

from __future__ import annotations

import numbers
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _native
from ._errors import InputError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


@dataclass(frozen=True)
class Graph:
    """An undirected graph whose vertices have a fixed order."""

    vertices: tuple[Hashable, ...]
    edges: tuple[tuple[Hashable, Hashable], ...]


GraphLike: TypeAlias = "Graph | Iterable[Any]"


@dataclass(frozen=True, eq=False)
class Closure:
    """The transitive closure of a reflexive, symmetric relation."""

    vertices: tuple[Hashable, ...]
    transitive: bool
    """Whether the relation was transitive already."""
    classes: NDArray[np.int32]
    """The class of each vertex, numbered from 1 in order of first appearance."""


def _as_row(item: Any) -> tuple[Any, ...]:
    return tuple(item) if isinstance(item, Iterable) and not isinstance(item, str) else (item,)


def _matrix_rows(rows: list[tuple[Any, ...]]) -> list[tuple[Any, ...]] | None:
    """The vertices and edges of a square 0/1 matrix, if the rows are one."""
    size = len(rows)
    if size < 2 or not all(len(row) == size and set(row) <= {0, 1} for row in rows):
        return None
    if rows != list(zip(*rows, strict=True)):
        if size == 2:
            return None
        raise InputError("the matrix is not symmetric")
    return [(a,) for a in range(size)] + [(a, b) for a in range(size) for b in range(a) if rows[a][b]]


def numbered(graph: Any) -> tuple[tuple[Hashable, ...], list[tuple[int, int]]]:
    """The vertices in order, and the edges between their indices."""
    if isinstance(graph, str | bytes):
        raise TypeError("a graph is a list of edges, a matrix or a Graph; read a file with read_graph")
    if isinstance(graph, Graph):
        rows: list[tuple[Any, ...]] = [*((vertex,) for vertex in graph.vertices), *graph.edges]
    elif hasattr(graph, "nodes") and hasattr(graph, "edges"):
        rows = [*((vertex,) for vertex in graph.nodes), *(tuple(edge)[:2] for edge in graph.edges)]
    elif isinstance(graph, Mapping):
        rows = [*((a,) for a in graph), *((a, b) for a in graph for b in _as_row(graph[a]))]
    else:
        items = graph.__array__().tolist() if hasattr(graph, "__array__") else list(graph)
        rows = [_as_row(item) for item in items]
        is_two_edges = len(items) == 2 and isinstance(items[0], tuple)
        if not is_two_edges and (matrix := _matrix_rows(rows)):
            names = list(getattr(graph, "columns", range(len(rows))))
            rows = [tuple(names[at] for at in row) for row in matrix]
    if any(not 1 <= len(row) <= 2 for row in rows):
        raise InputError(
            "an edge is two vertices, and a matrix is square with entries 0 and 1; this is neither"
        )
    vertices = list(dict.fromkeys(vertex for row in rows for vertex in row))
    if not isinstance(graph, Graph) and all(isinstance(vertex, numbers.Integral) for vertex in vertices):
        vertices.sort()
    index = {vertex: at for at, vertex in enumerate(vertices)}
    return tuple(vertices), [(index[row[0]], index[row[-1]]) for row in rows]


def closure(graph: GraphLike) -> Closure:
    """The transitive closure of a graph, which is its connected components.

    A graph is a `Graph`, a NetworkX graph, a square 0/1 matrix, a dict of each vertex's neighbours, or a
    list of edges in which a lone vertex declares itself. Integer vertices are ordered by value, others by
    first appearance.

    >>> closure([("a", "b"), ("b", "c"), "d"]).classes.tolist()
    [1, 1, 1, 2]
    """
    vertices, edges = numbered(graph)
    return Closure(vertices, *_native.closure(len(vertices), edges))
