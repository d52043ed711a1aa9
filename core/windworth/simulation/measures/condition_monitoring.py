"""Condition monitoring, with its costs by category and part as in the OPTIMUS report."""

from dataclasses import replace

import numpy as np

from windworth.basics import Floats
from windworth.finance.discounting import annuity
from windworth.project import Project
from windworth.project.measures import CostByPart
from windworth.simulation.draws import Draws
from windworth.simulation.inputs import Inputs
from windworth.simulation.measures.base import Farm, Ledger, Measure

_KEY = "measures.condition_monitoring"


def _farm_total(draws: Draws, category: str, farm: Farm) -> Floats:
    by_part = [draws[f"{_KEY}.{category}.{part}"] for part in CostByPart.model_fields]
    return farm.turbines * np.sum(by_part, axis=0)


class Monitoring(Measure):
    def adjust(self, inputs: Inputs, draws: Draws, farm: Farm) -> Inputs:
        watched = draws.project.get(f"{_KEY}.components")
        names = draws.project.reliability.components
        is_watched = np.array([watched is None or name in watched for name in names], float)
        parts = inputs.paths.parts.copy()
        for share in ("caught_share", "cost_saving", "downtime_saving"):
            parts[share] = draws.column(f"{_KEY}.{share}") * is_watched
        saved = _farm_total(draws, "maintenance_saved_per_year", farm)
        regained = _farm_total(draws, "energy_regained_mwh_per_year", farm)
        return replace(
            inputs,
            paths=inputs.paths._replace(parts=parts),
            opex=inputs.opex - saved[:, None],
            regained_mwh=inputs.regained_mwh + regained,
        )

    def costs(self, draws: Draws, ledger: Ledger) -> Floats:
        running = _farm_total(draws, "operation_per_year", ledger.farm)
        running += _farm_total(draws, "upkeep_per_year", ledger.farm)
        costs = running[:, None] * ledger.yearly() * ledger.inflation
        investment = _farm_total(draws, "investment", ledger.farm)
        if loan := draws.project.get(f"{_KEY}.loan"):
            payment = annuity(investment, draws[f"{_KEY}.loan.rate"], loan.years)
            return costs + payment[:, None] * ledger.yearly(loan.years)
        costs[:, 0] = investment
        return costs

    def notes(self, project: Project) -> list[str]:
        regained = project.get(f"{_KEY}.energy_regained_mwh_per_year")
        if any(mwh > 0 for _, mwh in regained):
            return [
                "The energy that monitoring regains comes out of the other downtime "
                f"({project.losses.availability:.1%}), and counts only as far as that reaches."
            ]
        return []
