"""The command's readers. Each takes a path or an open file, plain or compressed."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO, TYPE_CHECKING, Any, TypeAlias

from . import _native
from ._graphs import Graph
from ._strings import Alphabet, Record, wrap

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

File: TypeAlias = "str | os.PathLike[str] | IO[Any]"
Source: TypeAlias = "str | tuple[str, bytes]"


@dataclass(frozen=True, eq=False)
class ArrayRecord:
    """One array of a file, as it was written."""

    id: str
    array: NDArray[np.uint32]


def _source(file: File) -> Source:
    """A path is streamed. An open file is read whole."""
    if isinstance(file, str | os.PathLike):
        return os.fspath(file)
    content = file.read()
    return str(getattr(file, "name", "")), content.encode() if isinstance(content, str) else content


def read_records(file: File, *, alphabet: Alphabet | None = None) -> Iterator[Record]:
    """The strings of a FASTA, FASTQ, text or JSON file, as they are read.

    >>> import io
    >>> list(read_records(io.StringIO(">x\\nacgu\\n")))
    [Record(id='x', string=IndetString('ACGT', 'dna'))]
    """
    batches = iter(_native.Records(_source(file), alphabet).next_batch, [])
    return (Record(name, wrap(handle)) for batch in batches for name, handle in batch)


def arrays_in(source: Source) -> Iterator[ArrayRecord]:
    return (ArrayRecord(*item) for batch in iter(_native.Arrays(source).next_batch, []) for item in batch)


def read_arrays(file: File) -> Iterator[ArrayRecord]:
    """The arrays of a file: one a line, one column, or the command's output."""
    return arrays_in(_source(file))


def read_graph(file: File) -> Graph:
    """The graph of an edge list, a DIMACS file or a 0/1 matrix. Its vertices are strings."""
    names, edges = _native.graph_of(_source(file))
    return Graph(tuple(names), tuple((names[a], names[b]) for a, b in edges))


def read_patterns(file: File) -> list[tuple[str, str]]:
    """The name and text of each pattern in FASTA, a list or a table, ready for `search`."""
    return _native.patterns_of(_source(file))
