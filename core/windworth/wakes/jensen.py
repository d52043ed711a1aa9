"""Jensen's wake: a cone of uniformly slowed air. Lengths here are in rotor diameters."""

import math

from windworth.compiled import inner_kernel

_RADIUS = 0.5


@inner_kernel
def reach(downwind: float, expansion: float) -> float:
    """How far to the side a hub can be with its rotor still touching the wake."""
    return 2 * _RADIUS + expansion * downwind


@inner_kernel
def overlap(wake_radius: float, apart: float) -> float:
    """The share of a rotor's disc that lies in a wake at least as wide."""
    if apart <= wake_radius - _RADIUS:
        return 1.0
    if apart >= wake_radius + _RADIUS:
        return 0.0
    chord = (apart**2 + _RADIUS**2 - wake_radius**2) / (2 * apart)
    lens = _segment_area(_RADIUS, chord) + _segment_area(wake_radius, apart - chord)
    return lens / (math.pi * _RADIUS**2)


@inner_kernel
def _segment_area(radius: float, chord: float) -> float:
    """The part of a circle beyond a chord at that distance from its centre."""
    cosine = min(1.0, max(-1.0, chord / radius))
    return radius**2 * (math.acos(cosine) - cosine * math.sqrt(1 - cosine**2))


@inner_kernel
def exposure(downwind: float, aside: float, expansion: float) -> float:
    """The share of the deficit just behind a rotor that reaches another, at any wind speed."""
    wake_radius = _RADIUS + expansion * downwind
    return overlap(wake_radius, aside) * (_RADIUS / wake_radius) ** 2


@inner_kernel
def initial_deficit(thrust: float) -> float:
    """As a share of the free speed. Momentum theory ends at a thrust coefficient of 1."""
    return 1 - math.sqrt(1 - min(thrust, 1.0))


def expansion_over(roughness_m: float, hub_height_m: float) -> float:
    """The usual estimate of the wake's expansion from the surface's roughness length."""
    return 0.5 / math.log(hub_height_m / roughness_m)
