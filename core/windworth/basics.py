"""Type names and time units shared by every layer."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Times = NDArray[np.datetime64]

Progress = Callable[[float], None]
"""Called with the share of a job that is done. Raising from it stops the job."""

HOURS_PER_YEAR = 8760.0
HOURS_PER_WEEK = 168.0
HOURS_PER_DAY = 24.0


def no_progress(share: float) -> None:
    """The `Progress` of a job that nobody watches."""


def part_of(progress: Progress, index: int, count: int) -> Progress:
    """The progress of step `index` of `count` equal steps, reported as part of the whole."""
    return lambda share: progress((index + share) / count)
