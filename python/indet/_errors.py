"""The package's exceptions and its warning."""

import logging
import operator
import os
import sys
import warnings
from types import FrameType


class IndetError(Exception):
    """Any error of this package. Messages count positions from 1, as the command's do."""


class InputError(IndetError, ValueError):
    """A string, array, graph, file or option that is not valid."""


class TooLargeError(IndetError, MemoryError):
    """A job past a stated limit, or one whose answer cannot fit in memory."""


class UndecidedError(IndetError, TimeoutError):
    """A search that ended before it found an answer or proved that there is none."""


class ReadError(IndetError, OSError):
    """A file that cannot be read."""


class MissingFileError(ReadError, FileNotFoundError):
    """A file that does not exist."""


class IndetWarning(UserWarning):
    """What the command would note on standard error, such as padding dropped or N masked."""


def warn(note: str) -> None:
    """Warns at the first caller outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(note, IndetWarning, stacklevel=level)


def report(note: str) -> None:
    """Logs a note that only says what was done."""
    logging.getLogger("indet").info(note)


def whole(name: str, value: int) -> int:
    """Checks an option that counts something."""
    value = operator.index(value)
    if value < 0:
        raise InputError(f"{name} is {value}, but it must be 0 or more")
    return min(value, sys.maxsize)
