"""One turbine's yaw error over its life, as straight pieces, with the damage that it does."""

import math

import numpy as np

from windworth.basics import HOURS_PER_YEAR
from windworth.compiled import inner_kernel
from windworth.lifecycle.kernels.records import Record, Records, Rules
from windworth.reliability.life import damage_rate

GAUSS_OFFSET = 0.5 / math.sqrt(3)
"""Two-point Gauss quadrature, which is exact for the cubic damage rate."""

# A rising error is cut every 10 degrees: that keeps the quadrature of power accurate, and puts a
# cut at 20 degrees, where the damage rate has a corner.
_CUT_DEG = 10.0
PIECES_PER_VISIT = 9


@inner_kernel
def wear_rate(year: Record, error_deg: float) -> float:
    """How fast a yaw-sensitive part uses up its life on this path, against the field's."""
    return 1 + year.yaw_wear * (damage_rate(error_deg) - 1)


@inner_kernel
def mean_wear_rate(year: Record, error_deg: float, rise_deg: float) -> float:
    """Over a stretch in which the error rises steadily by `rise_deg`."""
    middle, offset = error_deg + 0.5 * rise_deg, GAUSS_OFFSET * rise_deg
    return 0.5 * (wear_rate(year, middle - offset) + wear_rate(year, middle + offset))


@inner_kernel
def build_timeline(
    pieces: Records,
    visits: Records,
    first_visit: int,
    own_deg: float,
    yaw: Record,
    years: Records,
    rules: Rules,
) -> int:
    """Fill `pieces`, which needs room for years + PIECES_PER_VISIT x visits; return the count."""
    life_h = len(years) * HOURS_PER_YEAR
    corrected = min(own_deg, yaw.corrected_deg)
    count, fades_from = 0, -np.inf
    index = first_visit if own_deg > corrected else -1
    while True:
        # A visit that ends before its calibration does corrects nothing.
        while index >= 0 and visits[index].start_h + yaw.calibration_h >= visits[index].end_h:
            index = visits[index].next
        until = life_h if index < 0 else min(visits[index].start_h + yaw.calibration_h, life_h)
        count = _extend(pieces, count, min(fades_from, until), corrected, 0.0, years, rules)
        if yaw.regression_h > 0 and -np.inf < fades_from < until:
            slope, error = (own_deg - corrected) / yaw.regression_h, corrected
            cut, hours_per_deg = math.floor(corrected / _CUT_DEG) * _CUT_DEG, 1 / slope
            while error < own_deg:
                cut += _CUT_DEG
                top = min(cut, own_deg)
                end = min(fades_from + (top - corrected) * hours_per_deg, until)
                count = _extend(pieces, count, end, error, slope, years, rules)
                error = top if end < until else own_deg
        count = _extend(pieces, count, until, own_deg, 0.0, years, rules)
        if until >= life_h:
            return count
        fades_from = visits[index].end_h + yaw.hold_h
        index = visits[index].next


@inner_kernel
def _extend(
    pieces: Records,
    count: int,
    until_h: float,
    error_deg: float,
    slope: float,
    years: Records,
    rules: Rules,
) -> int:
    """Carry the timeline on to `until_h` along one straight line, cutting it at each new year."""
    now, damage, plain, year = 0.0, 0.0, 0.0, 0
    if count > 0:
        last = pieces[count - 1]
        now, damage, plain, year = last.end_h, last.damage_h, last.plain_h, last.year
    steady_rate = wear_rate(years[0], error_deg) if rules.yaw_damage else 1.0
    while now < until_h:
        year += now >= (year + 1) * HOURS_PER_YEAR
        end = min(until_h, (year + 1) * HOURS_PER_YEAR)
        aged, rise = (end - now) * years[year].growth, slope * (end - now)
        damage += aged * (mean_wear_rate(years[0], error_deg, rise) if slope > 0 else steady_rate)
        plain += aged
        piece = pieces[count]
        piece.start_h, piece.end_h, piece.error_deg, piece.slope = now, end, error_deg, slope
        piece.damage_h, piece.plain_h, piece.year = damage, plain, year
        now, error_deg, count = end, error_deg + rise, count + 1
    return count


@inner_kernel
def mean_error(pieces: Records, index: int, start_h: float, end_h: float) -> float:
    """The mean error between two times, of which the first lies in piece `index`."""
    total = hours = 0.0
    while index < len(pieces) and pieces[index].start_h < end_h:
        piece = pieces[index]
        low, high = max(start_h, piece.start_h), min(end_h, piece.end_h)
        total += (high - low) * (
            piece.error_deg + piece.slope * (0.5 * (low + high) - piece.start_h)
        )
        hours += high - low
        index += 1
    return total / hours if hours > 0 else 0.0
