"""Random numbers by address: (seed, path, stream, turbine, component, occurrence).

An address is hashed part by part with the SplitMix64 finaliser (Steele, Lea and Flood 2014).
Nothing is consumed, so a draw does not depend on which other draws were made, or where.
"""

import math
import zlib
from typing import Any

import numpy as np

from windworth.basics import Floats, Ints
from windworth.compiled import inner_kernel

Key = Any
"""A partly hashed address: an unsigned 64-bit integer."""

WIND, YAW, LIFE, CAUGHT, DOUBT, INPUT, WEATHER = range(1, 8)
HISTORY, SHARED, DEFECT = range(21, 24)

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)
_FIRST = np.uint64(0xBF58476D1CE4E5B9)
_SECOND = np.uint64(0x94D049BB133111EB)


def name_address(name: str) -> int:
    """An address from a name, so that adding or reordering entries moves no other's draws."""
    return zlib.crc32(name.encode())


@inner_kernel
def child(key: Key, part: int) -> Key:
    """The address `key` with one more part."""
    z = key + (np.uint64(part) + np.uint64(1)) * _GOLDEN
    z = (z ^ (z >> np.uint64(30))) * _FIRST
    z = (z ^ (z >> np.uint64(27))) * _SECOND
    return z ^ (z >> np.uint64(31))


@inner_kernel
def path_key(seed: int, path: int) -> Key:
    """The address of a path."""
    return child(child(np.uint64(0), seed), path)


@inner_kernel
def stream_key(path: Key, stream: int, turbine: int, component: int) -> Key:
    """The address from which `uniform` and `normal` draw by occurrence."""
    return child(child(child(path, stream), turbine), component)


@inner_kernel
def uniform(key: Key, occurrence: int) -> float:
    """Strictly between 0 and 1."""
    return (float(np.int64(child(key, occurrence) >> np.uint64(12))) + 0.5) * 2.0**-52


@inner_kernel
def normal(key: Key, occurrence: int) -> float:
    """A standard normal, by Box and Muller's transform."""
    radius = math.sqrt(-2 * math.log(uniform(key, 2 * occurrence)))
    return radius * math.cos(2 * math.pi * uniform(key, 2 * occurrence + 1))


@inner_kernel
def unit_weibull(quantile: float, inverse_shape: float) -> float:
    """(-ln u) ** (1 / shape)."""
    exponential = -math.log(quantile)
    return exponential if inverse_shape == 1 else math.exp(math.log(exponential) * inverse_shape)


def uniforms(seed: int, paths: Ints, stream: int, component: int, count: int) -> Floats:
    """The first `count` draws of a farm-wide stream, for each path."""
    drawn = np.empty((len(paths), count))
    _fill_uniforms(seed, paths, stream, component, drawn)
    return drawn


@inner_kernel
def _fill_uniforms(seed: int, paths: Ints, stream: int, component: int, drawn: Floats) -> None:
    for row in range(len(paths)):
        key = stream_key(path_key(seed, paths[row]), stream, 0, component)
        for occurrence in range(drawn.shape[1]):
            drawn[row, occurrence] = uniform(key, occurrence)


def turbine_weibulls(seed: int, paths: Ints, stream: int, shape: Floats, turbines: int) -> Floats:
    """One Weibull of scale 1 for each path and turbine."""
    drawn = np.empty((len(paths), turbines))
    _fill_weibulls(seed, paths, stream, shape, drawn)
    return drawn


@inner_kernel
def _fill_weibulls(seed: int, paths: Ints, stream: int, shape: Floats, drawn: Floats) -> None:
    for row in range(len(paths)):
        path = path_key(seed, paths[row])
        for turbine in range(drawn.shape[1]):
            quantile = uniform(stream_key(path, stream, turbine, 0), 0)
            drawn[row, turbine] = unit_weibull(quantile, 1 / shape[row])
