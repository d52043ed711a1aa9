"""Jensen's wake (1983), with Katic's sum of squares (1986): a cone of uniformly slowed air."""

import math

from windworth.basics import Floats
from windworth.compiled import kernel


@kernel
def reach_m(downwind_m: float, diameter_m: float, expansion: float) -> float:
    """How far to the side a hub can be with its rotor still touching the wake."""
    return diameter_m + expansion * downwind_m


@kernel
def overlap(radius_m: float, wake_radius_m: float, apart_m: float) -> float:
    """The share of a rotor's disc that lies in a wake at least as wide."""
    if apart_m <= wake_radius_m - radius_m:
        return 1.0
    if apart_m >= wake_radius_m + radius_m:
        return 0.0
    chord_m = (apart_m**2 + radius_m**2 - wake_radius_m**2) / (2 * apart_m)
    lens_m2 = _segment_m2(radius_m, chord_m) + _segment_m2(wake_radius_m, apart_m - chord_m)
    return lens_m2 / (math.pi * radius_m**2)


@kernel
def _segment_m2(radius_m: float, chord_m: float) -> float:
    """The part of a circle beyond a chord at that distance from its centre."""
    cosine = min(1.0, max(-1.0, chord_m / radius_m))
    return radius_m**2 * (math.acos(cosine) - cosine * math.sqrt(1 - cosine**2))


@kernel
def exposure(downwind_m: float, aside_m: float, diameter_m: float, expansion: float) -> float:
    """The share of the deficit just behind a rotor that reaches another, at any wind speed."""
    radius_m = diameter_m / 2
    wake_radius_m = radius_m + expansion * downwind_m
    return overlap(radius_m, wake_radius_m, aside_m) * (radius_m / wake_radius_m) ** 2


@kernel
def initial_deficit(thrust: float) -> float:
    """As a share of the free speed. Momentum theory ends at a thrust coefficient of 1."""
    return 1 - math.sqrt(1 - min(thrust, 1.0))


@kernel
def add_squares(total: Floats, target: int, initial_ms: Floats, share: float) -> None:
    for lane in range(initial_ms.size):
        total[target, lane] += (share * initial_ms[lane]) ** 2
