"""When a part fails: Miner's rule on a clock that runs faster under yaw error."""

import numpy as np

from windworth.basics import HOURS_PER_YEAR, Floats
from windworth.compiled import inner_kernel, pick
from windworth.lifecycle.kernels.records import (
    DEFECT_COST,
    FAILURES,
    PART_COST,
    REPAIR_COST,
    Record,
    Records,
    Rules,
)
from windworth.lifecycle.kernels.timeline import mean_error, mean_wear_rate, wear_rate
from windworth.sampling.random import CAUGHT, LIFE, Key, stream_key, uniform, unit_weibull


@inner_kernel
def fit_first_parts(
    slots: Records, parts: Records, first: Records, path: Key, turbine: int, rules: Rules
) -> None:
    """Prepare a turbine's `slots` so that `renew` fits its first parts, new or as in `first`."""
    for index in range(len(parts)):
        slot, part = slots[index], parts[index]
        slot.key = stream_key(path, LIFE, turbine, part.address)
        if part.caught_share > 0:
            slot.caught_key = stream_key(path, CAUGHT, turbine, part.address)
        slot.occurrence, slot.piece, slot.fails_h, slot.due_h = -1, 0, 0.0, 0.0
        slot.planned_h, slot.age_h, slot.retired = np.inf, 0.0, 0
        if index < len(first):
            slot.spare_life_h, slot.age_h = first[index].life_h, first[index].age_h
        else:
            _draw_spare(slot, part, rules)


@inner_kernel
def _draw_spare(slot: Record, part: Record, rules: Rules) -> None:
    """Lives are drawn one ahead, so that the processor need not wait for their logarithms."""
    quantile = uniform(slot.key, slot.occurrence + 1) if rules.random_lives else 0.5
    slot.spare_life_h = part.location_h + part.scale_h * unit_weibull(quantile, part.inverse_shape)


@inner_kernel
def on_damage_clock(part: Record, rules: Rules) -> bool:
    """Whether the part ages by Miner's rule under yaw error, and not by plain running time."""
    return part.yaw_sensitive != 0 and not rules.first_year_mean


@inner_kernel
def renew(slot: Record, part: Record, pieces: Records, years: Records, rules: Rules) -> None:
    """Fit a new part at the instant that the old one failed, and find when it will fail."""
    slot.occurrence += 1
    life = slot.spare_life_h
    if part.replace_h > 0:
        _plan_renewal(slot, part, rules)
    if part.yaw_sensitive and rules.yaw_damage and rules.first_year_mean:
        renewed = slot.fails_h
        life /= wear_rate(
            years[0], mean_error(pieces, slot.piece, renewed, renewed + HOURS_PER_YEAR)
        )
    slot.due_h += life
    find_failure(slot, on_damage_clock(part, rules), pieces, years, rules)
    if slot.fails_h < np.inf or part.replace_h > 0 or part.warning_h > 0:
        _draw_spare(slot, part, rules)


@inner_kernel
def _plan_renewal(slot: Record, part: Record, rules: Rules) -> None:
    wait_h = max(part.replace_h - slot.age_h, 0.0)
    if part.at_random and rules.random_lives:
        wait_h *= -np.log(uniform(slot.key, slot.occurrence))
    due_h, slot.age_h, slot.retired = slot.fails_h + wait_h, 0.0, 0
    slot.planned_h = due_h if due_h < part.replace_until_h else np.inf


@inner_kernel
def retire(
    slot: Record, part: Record, pieces: Records, years: Records, rules: Rules, now_h: float
) -> None:
    """End the part's life at `now_h`, before it fails, so that `renew` fits the next one then."""
    index, sensitive = piece_at(pieces, now_h), on_damage_clock(part, rules)
    piece = pieces[index]
    year, hours, rate = years[piece.year], now_h - piece.start_h, 1.0
    if sensitive and rules.yaw_damage:
        rate = mean_wear_rate(year, piece.error_deg, piece.slope * hours)
    slot.due_h = _start_reading(pieces, index, sensitive) + hours * year.growth * rate
    slot.piece, slot.fails_h, slot.retired = index, now_h, 1


@inner_kernel
def piece_at(pieces: Records, now_h: float) -> int:
    """The piece of the timeline in which a time of the life falls."""
    low, high = 0, len(pieces) - 1
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if pieces[middle].end_h <= now_h else (low, middle)
    return low


@inner_kernel
def find_failure(
    slot: Record, sensitive: bool, pieces: Records, years: Records, rules: Rules
) -> None:
    """Set `fails_h` to the time at which the part's clock reads `due_h`; infinity if never."""
    last = len(pieces) - 1
    if not slot.due_h < _reading(pieces[last], sensitive):
        slot.fails_h = np.inf
        return
    index = slot.piece  # A part that fails often does so in the same piece again.
    if (
        not _start_reading(pieces, index, sensitive)
        <= slot.due_h
        < _reading(pieces[index], sensitive)
    ):
        index = _piece_of_reading(pieces, slot.due_h, sensitive)
    piece, before = pieces[index], _start_reading(pieces, index, sensitive)
    needed, length = slot.due_h - before, piece.end_h - piece.start_h
    hours = length * needed / (_reading(piece, sensitive) - before)
    if sensitive and rules.yaw_damage and piece.slope > 0:
        # The rate changes little within a piece, so two Newton steps land within a minute.
        year = years[piece.year]
        needed /= year.growth
        for _ in range(2):
            rise = piece.slope * hours
            excess = hours * mean_wear_rate(year, piece.error_deg, rise) - needed
            hours = min(max(hours - excess / wear_rate(year, piece.error_deg + rise), 0.0), length)
    slot.piece, slot.fails_h = index, piece.start_h + hours


@inner_kernel
def _reading(piece: Record, sensitive: bool) -> float:
    return piece.damage_h if sensitive else piece.plain_h


@inner_kernel
def _start_reading(pieces: Records, index: int, sensitive: bool) -> float:
    return _reading(pieces[index - 1], sensitive) if index > 0 else 0.0


@inner_kernel
def _piece_of_reading(pieces: Records, reading_h: float, sensitive: bool) -> int:
    """The first piece at whose end the clock has passed it, by bisection."""
    index, span = 0, len(pieces)
    while span > 1:
        half = span >> 1
        is_later = _reading(pieces[index + half - 1], sensitive) <= reading_h
        index, span = pick(is_later, index + half, index), span - half
    return index


@inner_kernel
def caught_early(slot: Record, part: Record) -> bool:
    """Whether condition monitoring sees this part's failure coming."""
    return part.caught_share > 0 and uniform(slot.caught_key, slot.occurrence) < part.caught_share


@inner_kernel
def book_failure(tally: Floats, of_part: Floats, slot: Record, part: Record, now_h: float) -> bool:
    """Count a failure and its cost, in its year's `tally` and in the component's totals.

    Returns whether it was caught early.
    """
    caught, year = caught_early(slot, part), int(now_h / HOURS_PER_YEAR)
    cost = part.cost * (1 - caught * part.cost_saving)
    tally[year, REPAIR_COST] += cost
    if slot.occurrence < part.defective_lives:
        tally[year, DEFECT_COST] += cost
    of_part[FAILURES] += 1
    of_part[PART_COST] += cost
    return caught
