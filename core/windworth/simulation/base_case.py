"""The P50 case: one path that stands for the run, as in a lender's spreadsheet."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any

import numpy as np

from windworth.arrays import ratio
from windworth.basics import Floats
from windworth.isolation import isolated
from windworth.lifecycle.output import Output
from windworth.lifecycle.plan import ArmPlan
from windworth.lifecycle.run import run_lifecycle
from windworth.project.caching import remembered
from windworth.sampling.draws import Sample
from windworth.simulation.pool import Runner
from windworth.simulation.workload import paths_per_chunk

LEVELS = (50, 90, 99)
_FEWEST_PATHS, _STEPS = 400, 4e7


@remembered(megabytes=16)
@isolated
def base_outputs(plan: ArmPlan, held: Mapping[str, float]) -> dict[int, Output]:
    """One path for each of `LEVELS`: the energy that a year exceeds with that probability.

    Every year keeps its own mean energy, with its ageing, times one factor. Repairs and all else
    are means. They are those of the project's own paths, unless these are too few or too slow:
    a Latin hypercube then takes their place.
    """
    own = plan.given.simulation.paths
    count = int(min(max(own, _FEWEST_PATHS), max(_STEPS / plan.steps_per_path, 4), 5000))
    if count == own:
        # Cut as `simulate` cuts a short run, whose chunks are then found in the cache.
        chunk = paths_per_chunk(plan.steps_per_path, count, Runner().width)
        output = Runner(1).gather(
            lambda paths: run_lifecycle(plan, Sample(paths, {}, held)), count, chunk
        )
    else:
        output = run_lifecycle(plan, Sample(np.arange(count), {}, held, stratified=True))
    mean = _mean(output)
    # Gross energy has no trend, so what its mean does from year to year is the sample's own luck.
    gross = mean.figures.yearly.gross_mwh
    mean = _scaled(
        mean,
        np.nan_to_num(ratio(gross[:, : plan.given.life_years].mean(keepdims=True), gross), nan=1),
    )
    relative = ratio(output.figures.yearly.delivered_mwh, mean.figures.yearly.delivered_mwh)
    relative = relative[np.isfinite(relative)]
    shares, method = 1 - np.array(LEVELS) / 100, "linear" if count == own else "hazen"
    factors = np.quantile(relative if relative.size else 1.0, shares, method=method)  # type: ignore[call-overload]
    return {level: _scaled(mean, factor) for level, factor in zip(LEVELS, factors, strict=True)}


def _mean(value: Any) -> Any:
    if isinstance(value, np.ndarray):  # From the first path, so that what never varies stays exact.
        return value[:1] + (value - value[:1]).mean(axis=0)
    if isinstance(value, dict):
        return {name: _mean(item) for name, item in value.items()}
    if is_dataclass(value) and not isinstance(value, type):
        return replace(value, **{f.name: _mean(getattr(value, f.name)) for f in fields(value)})
    return value


def _scaled(output: Output, factor: Floats | float) -> Output:
    def times(holder: Any, *names: str) -> dict[str, Any]:
        values = {name: getattr(holder, name) for name in names}
        return {name: value * factor for name, value in values.items() if value is not None}

    yearly = replace(output.figures.yearly, **times(output.figures.yearly, "delivered_mwh"))
    figures = replace(
        output.figures, yearly=yearly, delivered_mwh=yearly.delivered_mwh.mean(axis=1)
    )
    sold = times(output, "market_value", "negative_price_mwh", "negative_price_value")
    return replace(output, figures=figures, **sold)
