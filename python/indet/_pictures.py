"""Pictures of strings."""

from __future__ import annotations

import os

from ._errors import whole
from ._strings import Alphabet, StringLike, handle_of


class Picture(str):
    """The text of an SVG document. A notebook shows it inline."""

    __slots__ = ()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it to a file."""
        with open(path, "w", encoding="utf-8") as file:
            file.write(self)

    def _repr_svg_(self) -> str:
        return str(self)


def draw(
    string: StringLike, *, region: tuple[int, int] | None = None, alphabet: Alphabet | None = None
) -> Picture:
    """Draws a string, or a half-open region of it. The labels count from 1.

    Up to 400 letters are drawn one by one, with their match classes, witness and palindromes. A longer
    string shows where its ambiguous letters and its repeats lie.

    >>> draw("a{a,b}cbd").startswith("<svg")
    True
    """
    ends = region and (whole("the region's start", region[0]), whole("the region's end", region[1]))
    return Picture(handle_of(string, alphabet).draw(str(getattr(string, "id", "")), ends))
