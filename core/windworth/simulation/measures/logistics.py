"""More vessels or technicians."""

from dataclasses import replace

from windworth.basics import HOURS_PER_DAY, HOURS_PER_YEAR, Floats
from windworth.project import Project
from windworth.simulation.design import Design
from windworth.simulation.draws import Draws
from windworth.simulation.measures.base import Ledger, Measure

_KEY = "reliability.logistics"


def standing_cost(draws: Draws, technicians: int, vessels: dict[str, int]) -> Floats:
    """A year's pay for technicians and resident vessels. Charters are paid as they happen."""
    cost = technicians * draws[f"{_KEY}.technician_cost_per_year"]
    for name, count in vessels.items():
        if draws.project.get(f"{_KEY}.vessels.{name}.charter") is None:
            day_rate = draws[f"{_KEY}.vessels.{name}.day_rate"]
            cost = cost + count * day_rate * HOURS_PER_YEAR / HOURS_PER_DAY
    return cost


class ExtraLogistics(Measure):
    def shape(self, design: Design, project: Project) -> Design:
        extra, present = project.get("measures.logistics"), project.get(_KEY)
        vessels = {
            name: vessel.model_copy(update={"count": vessel.count + extra.vessels.get(name, 0)})
            for name, vessel in present.vessels.items()
        }
        changes = {"technicians": present.technicians + extra.technicians, "vessels": vessels}
        return replace(design, logistics=present.model_copy(update=changes))

    def costs(self, draws: Draws, ledger: Ledger) -> Floats:
        extra = draws.project.get("measures.logistics")
        yearly = standing_cost(draws, extra.technicians, extra.vessels)
        return yearly[:, None] * ledger.yearly() * ledger.inflation
