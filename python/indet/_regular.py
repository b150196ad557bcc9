"""Regularity, and the paper's encoding."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from ._strings import Alphabet, IndetString, StringLike, handle_of, wrap

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


class Witness(NamedTuple):
    """The letter at ``pivot`` matches those at ``first`` and ``second``, which do not match each other."""

    pivot: int
    first: int
    second: int


@dataclass(frozen=True, eq=False)
class Encoding:
    """A string in the paper's model. Codes and locations count from 1, and code 0 is the don't-care."""

    sigma: int
    bits: int
    codes: NDArray[np.int32]
    index: tuple[tuple[int, int], ...]
    """The table I: the scope of each indeterminate letter, and its location in L."""
    list: NDArray[np.int32]
    """The table L."""


def is_regular(string: StringLike, *, alphabet: Alphabet | None = None) -> bool:
    """Whether matching is transitive on the string.

    >>> is_regular("ACGTN", alphabet="dna")
    False
    """
    return witness(string, alphabet=alphabet) is None


def witness(string: StringLike, *, alphabet: Alphabet | None = None) -> Witness | None:
    """A triple that shows the string to be indeterminate, or ``None`` if it is regular.

    >>> witness("a{a,b}b")
    Witness(pivot=1, first=0, second=2)
    """
    triple = handle_of(string, alphabet).witness()
    return None if triple is None else Witness(*triple)


def regularize(string: StringLike, *, alphabet: Alphabet | None = None) -> IndetString | None:
    """The lex-least isomorphic string on 1, 2, ..., or ``None`` if the string is indeterminate.

    >>> regularize("a{a,c}b{a,d}bb")
    IndetString('1 1 2 1 2 2', 'int')
    """
    least = handle_of(string, alphabet).regularize()
    return None if least is None else wrap(least)


def is_isomorphic(x: StringLike, y: StringLike, *, alphabet: Alphabet | None = None) -> bool:
    """Whether two strings are equally long and match at the same pairs of positions.

    >>> is_isomorphic("{a,b}{b,c}{a,c}", "aaa")
    True
    """
    return handle_of(x, alphabet).is_isomorphic(handle_of(y, alphabet))


def encode(string: StringLike, *, alphabet: Alphabet | None = None) -> Encoding:
    """The string in the paper's representation.

    >>> encode("aac{a,c}gta{g,t}{a,c}{g,t}").codes.tolist()
    [1, 1, 2, 5, 3, 4, 1, 6, 5, 6]
    """
    sigma, bits, codes, index, characters = handle_of(string, alphabet).encode()
    return Encoding(sigma, bits, codes, tuple(index), characters)
