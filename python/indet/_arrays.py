"""From a string to its arrays. Each comes back as NumPy ``int32``, without a copy."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import _native
from ._strings import Alphabet, StringLike, handle_of

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


def palindrome_array(string: StringLike, *, alphabet: Alphabet | None = None) -> NDArray[np.int32]:
    """The length of the maximal palindrome at each of the 2n + 1 centres.

    >>> palindrome_array("aabac").tolist()
    [0, 1, 2, 1, 0, 3, 0, 1, 0, 1, 0]
    """
    return _native.array("palindrome", handle_of(string, alphabet))


def prefix_array(string: StringLike, *, alphabet: Alphabet | None = None) -> NDArray[np.int32]:
    """For each position, the length of the longest prefix that matches there.

    >>> prefix_array("aabaaba").tolist()
    [7, 1, 0, 4, 1, 0, 1]
    """
    return _native.array("prefix", handle_of(string, alphabet))


def border_array(string: StringLike, *, alphabet: Alphabet | None = None) -> NDArray[np.int32]:
    """For each prefix, the length of its longest proper prefix that matches a suffix of it.

    >>> border_array("aabaaba").tolist()
    [0, 1, 0, 1, 2, 3, 4]
    """
    return _native.array("border", handle_of(string, alphabet))


def cover_array(
    string: StringLike, *, shortest: bool = False, alphabet: Alphabet | None = None
) -> NDArray[np.int32]:
    """For each prefix, the length of its longest or shortest proper cover; 0 if it has none.

    >>> cover_array("aabaaba").tolist()
    [0, 1, 0, 0, 0, 3, 4]
    """
    return _native.array("shortest cover" if shortest else "cover", handle_of(string, alphabet))


def suffix_array(string: StringLike, *, alphabet: Alphabet | None = None) -> NDArray[np.int32]:
    """The starts of the suffixes in ascending order, counting from 0.

    >>> suffix_array("aabaaba").tolist()
    [6, 3, 0, 4, 1, 5, 2]
    """
    return _native.array("suffix", handle_of(string, alphabet))
