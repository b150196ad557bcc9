"""What `repeats`, `search` and `amplicons` look through: one string, many records, or a file."""

from __future__ import annotations

import io
import itertools
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple, TypeAlias

from ._convert import LONGEST_PATH, is_biopython
from ._errors import InputError
from ._files import StringFormat, records_in
from ._native import Handle, OwnAlleles
from ._strings import Alphabet, IndetString, StringLike, handle_of

Subjects: TypeAlias = "StringLike | os.PathLike[str] | Mapping[str, StringLike] | Iterable[StringLike]"

BATCH = 1 << 20
"""Strings go to the native module in batches of about this many letters."""
RECORD_OVERHEAD = 64
"""What handling a string costs, in letters."""


class Subject(NamedTuple):
    id: str
    handle: Handle
    circular: bool
    alleles: OwnAlleles | None = None
    """Those of an elastic-degenerate string."""


def _is_whole_string(item: object) -> bool:
    """As opposed to one letter."""
    is_word = isinstance(item, str | bytes) and len(item) > 1
    return is_word or isinstance(getattr(item, "string", item), IndetString) or is_biopython(item)


def is_file(source: object) -> bool:
    if isinstance(source, str):
        return len(source) < LONGEST_PATH and any(mark in source for mark in "./") and os.path.isfile(source)
    return isinstance(source, os.PathLike) or hasattr(source, "readline")


def says_circular(item: Any) -> bool:
    """Whether this is a record whose file says that its ends are joined."""
    topology = getattr(item, "annotations", {}).get("topology")
    return bool(getattr(item, "circular", False) or topology == "circular")


def _subject(name: object, item: Any, alphabet: Alphabet | None) -> Subject:
    return Subject(str(name), handle_of(item, alphabet, prefer_dna=True), says_circular(item))


def subjects_of(
    source: Any, alphabet: Alphabet | None, input_format: StringFormat | None, uses_alleles: bool = False
) -> tuple[Iterator[Subject], bool]:
    """The strings, and whether they come from a collection and so need their ids."""
    if is_file(source):
        records = records_in(source, alphabet, input_format, prefer_dna=True, uses_alleles=uses_alleles)
        return itertools.starmap(Subject, records), True
    if input_format == "eds" and isinstance(source, str):
        text = io.StringIO(source)
        return subjects_of(text, alphabet, input_format, uses_alleles)[0], source.startswith(">")
    if input_format is not None:
        raise InputError("input_format= is for a path or an open file")
    if hasattr(source, "items") and any(
        _is_whole_string(item) for _, item in itertools.islice(source.items(), 1)
    ):
        return (_subject(name, item, alphabet) for name, item in source.items()), True
    is_one = (
        isinstance(source, str | bytes | bytearray | IndetString)
        or hasattr(source, "seq")
        or hasattr(source, "defined")
    )
    if not is_one and isinstance(source, Iterable) and not isinstance(source, Mapping | set | frozenset):
        items = iter(source)
        first = list(itertools.islice(items, 1))
        is_many = _is_whole_string(first[0]) if first else items is source
        if is_many:
            numbered = enumerate(itertools.chain(first, items), 1)
            return (_subject(getattr(item, "id", number), item, alphabet) for number, item in numbered), True
        source = itertools.chain(first, items) if items is source else source
    return iter([_subject(getattr(source, "id", 1), source, alphabet)]), False


def in_batches(subjects: Iterable[Subject]) -> Iterator[list[Subject]]:
    """A long string is a batch of its own, and so has all the threads and obeys Ctrl-C."""
    batch: list[Subject] = []
    letters = 0
    for subject in subjects:
        if batch and letters + len(subject.handle) > BATCH:
            yield batch
            batch, letters = [], 0
        batch.append(subject)
        letters += len(subject.handle) + RECORD_OVERHEAD
    if batch:
        yield batch
