"""The value of each input on each path of a chunk."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from scipy.special import ndtr, ndtri

from windworth.basics import Floats, Ints
from windworth.project import Project, key_info
from windworth.project.keys import value_at
from windworth.project.uncertainty import Distribution
from windworth.simulation.kernels.random import INPUT, name_address, uniforms

TAIL = 1e-6
"""Draws leave out this share of each tail, so that tables can cover every draw."""
_NO_SPREAD = 1e-15  # as a share of the mean


def quantile(key: str, spread: Distribution, shares: Floats) -> Floats:
    """The distribution's quantiles, truncated to the valid range of the key."""
    info = key_info(key)
    least, most = float(info.low or 0), float(info.high or 0)
    shares = np.clip(shares, TAIL, 1 - TAIL)
    values = list(spread.parameters.values())
    if spread.distribution == "uniform":
        drawn = values[0] + shares * (values[1] - values[0])
    elif spread.distribution == "triangular":
        drawn = _triangular(shares, *values)
    elif values[1] <= _NO_SPREAD * abs(values[0]):
        drawn = np.full(len(shares), values[0])
    elif spread.distribution == "normal":
        drawn = _truncated_normal(shares, values[0], values[1], least, most)
    else:
        variance = math.log1p(min(values[1] / values[0], 1 / _NO_SPREAD) ** 2)
        ends = math.log(least) if least > 0 else -math.inf, math.log(most)
        centre = math.log(values[0]) - variance / 2
        drawn = np.exp(_truncated_normal(shares, centre, math.sqrt(variance), *ends))
    return np.clip(drawn, least, most)


def _triangular(shares: Floats, low: float, mode: float, high: float) -> Floats:
    rising = low + np.sqrt(shares * (high - low) * (mode - low))
    falling = high - np.sqrt((1 - shares) * (high - low) * (high - mode))
    return np.where(shares * (high - low) <= mode - low, rising, falling)


def _truncated_normal(
    shares: Floats, mean: float, deviation: float, least: float, most: float
) -> Floats:
    below, above = ndtr((least - mean) / deviation), ndtr((most - mean) / deviation)
    return mean + deviation * ndtri(below + shares * (above - below))


@dataclass(frozen=True)
class Draws:
    """A chunk of paths. Both arms read the same `Draws`, which is what pairs them.

    `shares` replaces the random quantiles of some uncertain keys, as Sobol's method needs.
    `held` gives some of them one value on every path.
    """

    project: Project
    paths: Ints
    shares: Mapping[str, Floats] = field(default_factory=dict)
    held: Mapping[str, float] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.paths)

    def __getitem__(self, key: str) -> Floats:
        """The key's value on each path. A key that is left out is 0."""
        if key in self.held:
            return np.full(len(self.paths), float(self.held[key]))
        spread = self.project.uncertainty.get(key)
        if spread is not None and key in self.shares:
            return quantile(key, spread, self.shares[key])
        if spread is not None and self.project.simulation.randomness.inputs:
            return quantile(key, spread, self.random_shares(key))
        return np.full(len(self.paths), float(value_at(self.project, key) or 0))

    def column(self, key: str) -> Floats:
        """The same, shaped to multiply an array of path x year."""
        return self[key][:, None]

    def random_shares(self, key: str) -> Floats:
        return self.uniforms(INPUT, 1, name_address(key))[:, 0]

    def uniforms(self, stream: int, count: int, component: int = 0) -> Floats:
        return uniforms(self.project.simulation.seed, self.paths, stream, component, count)


def extremes(project: Project) -> Draws:
    """Two paths: every uncertain key at its lowest draw, and at its highest."""
    return Draws(project, np.arange(2), dict.fromkeys(project.uncertainty, np.array([0.0, 1.0])))


def stratified_shares(project: Project, count: int) -> dict[str, Floats]:
    """A Latin hypercube for the first paths: each key's draws keep their order, evenly spread."""
    draws = Draws(project, np.arange(count))
    keys = project.uncertainty if project.simulation.randomness.inputs else ()
    return {key: (draws.random_shares(key).argsort().argsort() + 0.5) / count for key in keys}
