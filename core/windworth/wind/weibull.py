"""The Weibull distribution of wind speed, F(v) = 1 - exp(-(v / scale) ** shape)."""

import math
from dataclasses import dataclass

import numpy as np

from windworth.basics import Floats

FEWEST_READINGS = 10
_STEADIEST_SHAPE = 100.0  # Beyond it the readings are a stuck sensor, not a wind.


@dataclass(frozen=True)
class WeibullFit:
    """A Weibull for the moving air, and the share of readings that were calm."""

    shape: float
    scale_ms: float
    calm_share: float = 0.0

    @property
    def mean_ms(self) -> float:
        """The mean speed, calms included."""
        return (1 - self.calm_share) * self.scale_ms * math.gamma(1 + 1 / self.shape)

    def share_below(self, speed_ms: Floats) -> Floats:
        """The share of time with less wind than each speed, calms included."""
        moving = -np.expm1(-((speed_ms / self.scale_ms) ** self.shape))
        return np.where(speed_ms > 0, self.calm_share + (1 - self.calm_share) * moving, 0.0)


def fit_weibull(speed_ms: Floats, weight: Floats | None = None) -> WeibullFit | None:
    """The maximum-likelihood fit, without missing values and calms.

    None where there is nothing to fit: too few readings, or readings that do not vary.
    """
    speed_ms = np.asarray(speed_ms, dtype=np.float64)
    weight = np.ones(speed_ms.shape) if weight is None else weight
    known = np.isfinite(speed_ms) & (weight > 0)
    moving = known & (speed_ms > 0)
    if np.count_nonzero(moving) < FEWEST_READINGS:
        return None
    top_ms = speed_ms[moving].max()
    logs = np.log(speed_ms[moving] / top_ms)  # At most 0, so no power can overflow.
    share = weight[moving] / weight[moving].sum()
    shape = _likeliest_shape(logs, share)
    if shape is None:
        return None
    scale_ms = top_ms * np.sum(share * np.exp(shape * logs)) ** (1 / shape)
    calm_share = weight[known & ~moving].sum() / weight[known].sum()
    return WeibullFit(shape, float(scale_ms), float(calm_share))


def _likeliest_shape(logs: Floats, share: Floats) -> float | None:
    from scipy.optimize import brentq

    # Sums, not dot products: BLAS starts threads for these, which stall on a busy machine.
    mean_log = np.sum(share * logs)

    def score(shape: float) -> float:
        powers = share * np.exp(shape * logs)
        return float(np.sum(powers * logs) / powers.sum() - 1 / shape - mean_log)

    if score(_STEADIEST_SHAPE) <= 0:
        return None
    return float(brentq(score, 1e-4, _STEADIEST_SHAPE, xtol=1e-10))
