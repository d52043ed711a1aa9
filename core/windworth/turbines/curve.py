"""A turbine's power and thrust at any wind speed, yaw error and air density."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from windworth.basics import Floats
from windworth.compiled import inner_kernel

STANDARD_DENSITY_KG_M3 = 1.225
_STORM_SHARE = 0.9


class Response(NamedTuple):
    """A curve as the kernels take it.

    Power is a cubic in (speed - `start_ms`) on each piece, nothing below the first piece, and is
    read at `speed_factor` times the speed. The controller acts on the true speed instead: it caps
    power at `storm_kw` and stops above `cut_out_ms`, whatever the yaw error or the air.
    """

    start_ms: Floats
    coefficients: Floats  # piece x power of the speed, constant first
    storm_speed_ms: Floats  # empty without a storm ramp
    storm_kw: Floats
    thrust_speed_ms: Floats  # empty where thrust is assumed
    thrust_coefficient: Floats
    cut_out_ms: float
    speed_factor: float


@dataclass(frozen=True, eq=False)
class PowerCurve:
    """A turbine's power and thrust against the wind speed at its hub, in air of one density."""

    name: str
    rated_kw: float
    rotor_diameter_m: float | None
    response: Response
    air_density_kg_m3: float = STANDARD_DENSITY_KG_M3

    @property
    def cut_in_ms(self) -> float:
        """The lowest true speed at which the curve holds."""
        start_ms, factor = float(self.response.start_ms[0]), self.response.speed_factor
        # The nudge keeps rounding from reading the curve just below its first point.
        true_ms = start_ms if factor == 1 else start_ms / factor * (1 + 1e-12)
        return min(true_ms, self.cut_out_ms * (1 - 1e-9))

    @property
    def cut_out_ms(self) -> float:
        """The speed above which the turbine stops."""
        return self.response.cut_out_ms

    @property
    def has_thrust(self) -> bool:
        """Whether the source gives thrust coefficients, which are otherwise assumed."""
        return self.response.thrust_speed_ms.size > 0

    def power_kw(self, speed_ms: ArrayLike, yaw_deg: ArrayLike = 0, exponent: float = 3) -> Floats:
        """P(v cos(yaw) ** (exponent / 3)), and NaN where the speed is missing."""
        speed, share = np.broadcast_arrays(
            np.asarray(speed_ms, float), facing_share(yaw_deg, exponent)
        )
        power_kw = np.empty(speed.size)
        _fill_powers(self.response, speed.flatten(), share.flatten(), power_kw)
        return np.where(np.isnan(speed), np.nan, power_kw.reshape(speed.shape))

    def thrust_coefficient(self, speed_ms: ArrayLike) -> Floats:
        """From the thrust curve, or min(8/9, 7 / v) without one. A stopped rotor has none."""
        speed = np.asarray(speed_ms, float)
        thrust = np.empty(speed.size)
        _fill_thrusts(self.response, speed.flatten(), thrust)
        return np.where(np.isnan(speed), np.nan, thrust.reshape(speed.shape))

    def mean_power_kw(
        self,
        speed_ms: Floats,
        weight: Floats,
        factors: ArrayLike = 1,
        yaw_deg: ArrayLike = 0,
        exponent: float = 3,
    ) -> Floats:
        """The weighted sum of power over rising speeds, by speed factor x yaw error.

        An entry does not depend on which others are asked for, even in its last digit.
        """
        factors, yaw_deg = np.array(factors, float, ndmin=1), np.array(yaw_deg, float, ndmin=1)
        read_per_ms = self.response.speed_factor * facing_share(yaw_deg, exponent)
        calm_ms = self.response.storm_speed_ms.min(initial=self.cut_out_ms)
        sums = np.zeros((4, speed_ms.size + 1))
        np.cumsum(weight * np.vander(speed_ms, 4, increasing=True).T, axis=1, out=sums[:, 1:])
        mean_kw = np.empty((factors.size, read_per_ms.size))
        for factor, row in zip(factors, mean_kw, strict=True):
            true_ms = speed_ms * factor
            calm, running = np.searchsorted(true_ms, [calm_ms, self.cut_out_ms], side="right")
            row[:] = _sum_of_pieces(self.response, true_ms[:calm], sums, factor, read_per_ms)
            if running > calm:
                storm_kw = self.power_kw(true_ms[calm:running], yaw_deg[:, None], exponent)
                row += (storm_kw * weight[calm:running]).sum(axis=1)
        return mean_kw

    def at_density(self, air_density_kg_m3: float) -> Self:
        """The curve read at v (density / its own density) ** (1/3), after IEC 61400-12-1."""
        change = (air_density_kg_m3 / self.air_density_kg_m3) ** (1 / 3)
        response = self.response._replace(speed_factor=self.response.speed_factor * change)
        return replace(self, response=response, air_density_kg_m3=air_density_kg_m3)


def _sum_of_pieces(
    curve: Response, true_ms: Floats, sums: Floats, factor: float, read_per_ms: Floats
) -> Floats:
    """The weighted sum of uncapped power, for each share of the speed that the curve is read at.

    Each piece takes one run of the rising speeds. Being a cubic, it needs only that run's sums of
    weight x speed ** 0 to 3; `sums` are their running totals, before the speeds' `factor`.
    """
    start_ms, (constant, linear, square, cube) = curve.start_ms, curve.coefficients.T
    from_zero = (  # The same cubics in the speed itself.
        constant - start_ms * (linear - start_ms * (square - start_ms * cube)),
        linear - start_ms * (2 * square - 3 * start_ms * cube),
        square - 3 * start_ms * cube,
        cube,
    )
    firsts = np.searchsorted(true_ms, np.append(start_ms, np.inf) / read_per_ms[:, None])
    total_kw = np.zeros(read_per_ms.size)
    for power, coefficients in enumerate(from_zero):
        if coefficients.any():
            by_piece = np.diff(sums[power, firsts]) * coefficients
            total_kw += (factor * read_per_ms) ** power * by_piece.sum(axis=1)
    return total_kw


def facing_share(yaw_deg: ArrayLike, exponent: float) -> Floats:
    """The share of the wind speed that a rotor turned by `yaw_deg` can use."""
    return np.maximum(np.cos(np.radians(np.asarray(yaw_deg, float))), 0) ** (exponent / 3)


def tabulated(
    speed_ms: Floats,
    power_kw: Floats,
    thrust_coefficient: Floats | None = None,
    cut_in_ms: float | None = None,
    cut_out_ms: float | None = None,
) -> Response:
    """Straight lines between points with rising speeds, of which some must give power.

    Negative power, a measured turbine's own consumption, counts as none.
    """
    table_kw = np.maximum(power_kw, 0.0)
    running = np.flatnonzero(table_kw)
    low = max(speed_ms[max(running[0] - 1, 0)], cut_in_ms or 0)
    high = min(speed_ms[min(running[-1] + 1, speed_ms.size - 1)], cut_out_ms or np.inf)
    speed = np.unique(np.clip(speed_ms, low, high)).astype(float)
    power = np.interp(speed, speed_ms, table_kw)
    last = np.flatnonzero(power >= _STORM_SHARE * power.max())[-1]
    coefficients = np.zeros((last + 1, 4))
    coefficients[:, 0] = power[: last + 1]
    coefficients[:last, 1] = (np.diff(power) / np.diff(speed))[:last]
    storm = slice(last, None) if last < speed.size - 1 else slice(0)
    known = np.zeros(speed_ms.size, bool)
    thrust = np.zeros(speed_ms.size) if thrust_coefficient is None else thrust_coefficient
    if np.any(thrust > 0):
        known = np.isfinite(thrust)
    return Response(
        start_ms=speed[: last + 1],
        coefficients=coefficients,
        storm_speed_ms=speed[storm],
        storm_kw=power[storm],
        thrust_speed_ms=speed_ms[known].astype(float),
        thrust_coefficient=np.maximum(thrust[known], 0.0),
        cut_out_ms=float(high),
        speed_factor=1.0,
    )


@inner_kernel
def _piece(points: Floats, value: float) -> int:
    """The last of the rising points at or below the value; 0 if there is none."""
    low, size = 0, points.size
    while size > 1:
        half = size >> 1
        low += half * (points[low + half] <= value)
        size -= half
    return low


@inner_kernel
def _between(points: Floats, values: Floats, point: float) -> float:
    at = _piece(points, point)
    if at == points.size - 1 or point <= points[0]:
        return values[at]
    share = (point - points[at]) / (points[at + 1] - points[at])
    return values[at] + share * (values[at + 1] - values[at])


@inner_kernel
def _cubic(coefficients: Floats, piece: int, offset: float) -> float:
    upper = coefficients[piece, 2] + offset * coefficients[piece, 3]
    return coefficients[piece, 0] + offset * (coefficients[piece, 1] + offset * upper)


@inner_kernel
def _cap_kw(curve: Response, speed_ms: float) -> float:
    if speed_ms > curve.cut_out_ms:
        return 0.0
    if curve.storm_kw.size and speed_ms > curve.storm_speed_ms[0]:
        return _between(curve.storm_speed_ms, curve.storm_kw, speed_ms)
    return np.inf


@inner_kernel
def power_at(curve: Response, speed_ms: float, share: float) -> float:
    """Power in kW at a true speed, of which a yawed rotor can use `share`."""
    read_ms = speed_ms * (curve.speed_factor * share)
    if read_ms < curve.start_ms[0]:
        return 0.0
    piece = _piece(curve.start_ms, read_ms)
    power_kw = _cubic(curve.coefficients, piece, read_ms - curve.start_ms[piece])
    return min(power_kw, _cap_kw(curve, speed_ms))


@inner_kernel
def thrust_at(curve: Response, speed_ms: float) -> float:
    """The thrust coefficient at a true speed; 0 for a stopped rotor."""
    read_ms = speed_ms * curve.speed_factor
    if read_ms < curve.start_ms[0] or speed_ms > curve.cut_out_ms:
        return 0.0
    if curve.thrust_speed_ms.size == 0:
        return min(8 / 9, 7 / speed_ms)
    return _between(curve.thrust_speed_ms, curve.thrust_coefficient, read_ms)


@inner_kernel
def _fill_powers(curve: Response, speed_ms: Floats, share: Floats, out: Floats) -> None:
    for at in range(speed_ms.size):
        out[at] = power_at(curve, speed_ms[at], share[at])


@inner_kernel
def _fill_thrusts(curve: Response, speed_ms: Floats, out: Floats) -> None:
    for at in range(speed_ms.size):
        out[at] = thrust_at(curve, speed_ms[at])
