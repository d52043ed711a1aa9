"""A battery that takes what the grid would spill."""

from dataclasses import replace

from windworth.basics import Floats
from windworth.finance.grid import Storage
from windworth.project import Project
from windworth.simulation.design import Design
from windworth.simulation.draws import Draws
from windworth.simulation.measures.base import Ledger, Measure

_KEY = "measures.battery"


class Battery(Measure):
    def shape(self, design: Design, project: Project) -> Design:
        battery = project.get(_KEY)
        storage = Storage(battery.power_mw, battery.energy_mwh, battery.round_trip_efficiency)
        return replace(design, storage=storage)

    def costs(self, draws: Draws, ledger: Ledger) -> Floats:
        battery = draws.project.get(_KEY)
        price = draws.column(f"{_KEY}.cost_per_mw") * battery.power_mw
        price += draws.column(f"{_KEY}.cost_per_mwh") * battery.energy_mwh
        upkeep = draws.column(f"{_KEY}.upkeep_per_year") * ledger.yearly()
        return (price * ledger.every(battery.life_years) + upkeep) * ledger.inflation

    def notes(self, project: Project) -> list[str]:
        causes = (
            "grid.export_cap_mw",
            "grid.ramp_limit_per_minute",
            "finance.market.stop_at_negative_prices",
        )
        if not any(project.get(key) for key in causes):
            return [
                "Without an export cap or a ramp limit nothing is spilled: the battery is idle."
            ]
        return ["The battery only stores spilled energy. Trading and grid services are not valued."]
