"""The Gaussian wake of Bastankhah and Porté-Agel (2014), read at the rotor's centre.

Lengths here are in rotor diameters.
"""

import math

from windworth.compiled import inner_kernel

IEA37_INITIAL_WIDTH = 1 / math.sqrt(8)
_REACH_WIDTHS = 6  # the bell is 1.5e-8 of its peak there


@inner_kernel
def initial_width(thrust: float) -> float:
    """The wake's sigma at the rotor: 0.2 sqrt(b), with b = (1 + sqrt(1 - Ct)) / 2 sqrt(1 - Ct)."""
    root = math.sqrt(1 - min(thrust, 0.899))
    return 0.2 * math.sqrt((1 + root) / (2 * root))


@inner_kernel
def reach(downwind: float, expansion: float) -> float:
    """How far to the side the widest possible wake is felt."""
    return _REACH_WIDTHS * (expansion * downwind + IEA37_INITIAL_WIDTH)


@inner_kernel
def _fade(value: float) -> float:
    """exp(-value) to 1e-10 for value >= 0. A call to `exp` would keep its loop from vectorising."""
    step = min(value, 32.0) * (-1 / 32)
    tail = 1 / 120 + step * (1 / 720 + step * (1 / 5040 + step * (1 / 40320)))
    series = 1 + step * (1 + step * (1 / 2 + step * (1 / 6 + step * (1 / 24 + step * tail))))
    for _ in range(5):
        series *= series
    return series


@inner_kernel
def deficit(thrust: float, width: float, aside: float) -> float:
    """The share of the speed that is lost `aside` from the axis of a wake `width` wide."""
    narrowness = 1 / width**2
    on_axis = 1 - math.sqrt(1 - min(1.0, thrust * narrowness * 0.125))
    return on_axis * _fade(0.5 * aside**2 * narrowness)
