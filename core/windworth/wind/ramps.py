"""Ramp events: a change of at least 3 m/s, inside 6 to 12 m/s, within 4 hours.

The definition is that of Camerlin, in the 2013 Iowa State wind energy symposium.
"""

from dataclasses import dataclass

import numpy as np

from windworth.basics import Floats, Ints

WINDOW_HOURS = 4.0
_BAND_MS = (6.0, 12.0)
_CHANGE_MS = 3.0 - 1e-9  # 9.1 - 6.1 falls just short of 3 in floating point.


@dataclass(frozen=True, eq=False)
class Ramps:
    """Events of one sign, as positions in the series."""

    start: Ints
    end: Ints
    change_ms: Floats  # the largest within any one window, as a size


def find_ramps(speed_ms: Floats, step_hours: float) -> tuple[Ramps, Ramps]:
    """The rises and the falls in an evenly spaced series. Overlapping windows are one event."""
    clipped_ms = np.clip(speed_ms, *_BAND_MS)
    longest = min(int(WINDOW_HOURS / step_hours + 1e-9), len(speed_ms) - 1)
    return _rises(clipped_ms, longest), _rises(-clipped_ms, longest)


def _rises(speed_ms: Floats, longest: int) -> Ramps:
    reach, largest_ms = np.zeros(len(speed_ms), dtype=np.int64), np.zeros(len(speed_ms))
    for lag in range(1, longest + 1):
        change_ms = speed_ms[lag:] - speed_ms[:-lag]
        reach[:-lag][change_ms >= _CHANGE_MS] = lag
        np.fmax(largest_ms[:-lag], change_ms, out=largest_ms[:-lag])
    starts = np.flatnonzero(reach)
    if not len(starts):
        return Ramps(starts, starts, np.zeros(0))
    ends = np.maximum.accumulate(starts + reach[starts])
    first = np.flatnonzero(np.append(True, starts[1:] > ends[:-1]))
    last = np.append(first[1:] - 1, len(starts) - 1)
    return Ramps(starts[first], ends[last], np.maximum.reduceat(largest_ms[starts], first))
