"""Settings that hold for all later calls."""

from . import _native
from ._errors import whole


def set_threads(count: int | None) -> None:
    """Sets how many threads each later call may use. ``None``, the default, means all cores.

    Results are the same for any number. Set 1 in each worker of a process pool.
    """
    _native.set_threads(min(whole("the number of threads", count or 0), 1024))


def set_verbose(verbose: bool = True) -> None:
    """Has each later call log on ``sys.stderr`` what it decided and why, as the command's ``-v`` does."""
    _native.set_verbose(bool(verbose))
