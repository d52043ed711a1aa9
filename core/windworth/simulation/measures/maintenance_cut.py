"""Less maintenance against faster ageing (Sathler 2023, section 6.3)."""

from dataclasses import replace

import numpy as np

from windworth.simulation.draws import Draws
from windworth.simulation.farm import turbine_count
from windworth.simulation.inputs import Inputs
from windworth.simulation.measures.base import Farm, Measure

_KEY = "measures.maintenance_cut"


class MaintenanceCut(Measure):
    def adjust(self, inputs: Inputs, draws: Draws, farm: Farm) -> Inputs:
        in_force = np.arange(1, farm.life_years + 1) >= draws.project.get(f"{_KEY}.first_year")
        saved_share = draws.column(f"{_KEY}.cut") * draws.column(f"{_KEY}.maintenance_share")
        # Overplanted turbines age with the rest, so their opex, a cost of that measure, is cut too.
        extra_mw = (farm.turbines - turbine_count(draws.project)) * farm.rated_mw
        whole_opex = inputs.opex + extra_mw * draws.column("finance.opex_per_mw_year")
        return replace(
            inputs,
            opex=inputs.opex - whole_opex * saved_share * in_force,
            ageing=inputs.ageing + draws.column(f"{_KEY}.extra_ageing") * in_force,
        )
