"""Running a native scan over its strings, and making a NumPy record array of its rows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from ._native import Scan
from ._subjects import Subject, in_batches

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Table: TypeAlias = "np.recarray[Any, np.dtype[np.record]]"


@dataclass(frozen=True)
class Batch:
    ids: list[str]
    rows: NDArray[np.int64]
    """For each result, the index of its id and then its values."""
    texts: list[str]


def batches(scan: Scan, subjects: Iterable[Subject]) -> Iterator[Batch]:
    masked = 0
    for batch in in_batches(subjects):
        numbers, texts, count = scan.run(
            [(subject.id, subject.handle, subject.circular) for subject in batch]
        )
        masked += count
        yield Batch([subject.id for subject in batch], numbers.reshape(-1, 1 + len(scan.keys())), texts)
    scan.finish(masked)


def _table(columns: dict[str, NDArray[Any]]) -> Table:
    import numpy as np

    return np.rec.fromarrays(
        list(columns.values()), dtype=[(name, column.dtype) for name, column in columns.items()]
    )


def results(
    scan: Scan, found: Iterable[Batch], names: Sequence[str], *, with_id: bool, text_key: str | None = None
) -> Table:
    """A row for each result. ``names`` are those of the patterns or pairs."""
    import numpy as np

    keys, parts = scan.keys(), list(found)
    rows = np.concatenate([np.empty((0, 1 + len(keys)), np.int64), *(part.rows for part in parts)])
    columns: dict[str, NDArray[Any]] = {}
    if with_id:
        ids = (np.array(part.ids, object)[part.rows[:, 0]] for part in parts)
        columns["id"] = np.concatenate([np.empty(0, object), *ids])
    columns.update(zip(keys, rows.T[1:], strict=True))
    if "strand" in columns:
        columns[keys[0]] = np.array(names, object)[columns[keys[0]]]
        columns["strand"] = np.array(["+", "-"])[columns["strand"]]
    if text_key:
        columns[text_key] = np.array([text for part in parts for text in part.texts], object)
    return _table(columns)


def counts(scan: Scan, found: Iterable[Batch], names: Sequence[str]) -> Table:
    """A row for each pattern or pair."""
    import numpy as np

    hits, records_hit, records_read = np.zeros((3, len(names)), np.int64)
    for batch in found:
        hits += np.bincount(batch.rows[:, 1], minlength=len(names))
        records_hit += np.bincount(np.unique(batch.rows[:, :2], axis=0)[:, 1], minlength=len(names))
        records_read += len(batch.ids)
    named = np.array(names, object)
    return _table(
        {scan.keys()[0]: named, "hits": hits, "records_hit": records_hit, "records_read": records_read}
    )
