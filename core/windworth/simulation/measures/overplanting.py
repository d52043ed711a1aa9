"""More turbines behind the same grid connection."""

from dataclasses import replace

from windworth.basics import Floats
from windworth.project import Project
from windworth.simulation.design import Design
from windworth.simulation.draws import Draws
from windworth.simulation.measures.base import Ledger, Measure


class Overplanting(Measure):
    def shape(self, design: Design, project: Project) -> Design:
        return replace(design, extra_turbines=project.get("measures.overplanting.turbines"))

    def costs(self, draws: Draws, ledger: Ledger) -> Floats:
        per_mw = draws.column("finance.opex_per_mw_year") * ledger.yearly()
        per_mw[:, 0] = draws["finance.capex_per_mw"] * draws["measures.overplanting.cost_share"]
        per_mw[:, -1] = draws["finance.decommissioning_per_mw"]
        extra_mw = draws.project.get("measures.overplanting.turbines") * ledger.farm.rated_mw
        return per_mw * extra_mw * ledger.inflation

    def notes(self, project: Project) -> list[str]:
        if project.get("grid.export_cap_mw") is None:
            return ["The project has no export cap, so overplanting is simply a larger farm."]
        return []
