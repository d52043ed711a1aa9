"""An arm's logistics figures as people read them."""

from dataclasses import dataclass

import numpy as np

from windworth.basics import HOURS_PER_DAY, Floats
from windworth.finance.discounting import ratio
from windworth.formatting import label
from windworth.project.logistics import Logistics
from windworth.simulation.logistics.access import on_shift
from windworth.simulation.results import Arm, mean_of

CAUSES = {
    "weather": "Waiting for weather",
    "shift": "Waiting for the shift",
    "vessel": "Waiting for a vessel",
    "technicians": "Waiting for technicians",
    "travel": "Travel",
    "work": "Repair work",
    "service": "Service work",
    "lidar_moves": "LIDAR moves",
}
"""Why a turbine stands still, in the kernel's order."""

WAITS = tuple(CAUSES)[:4]
_COSTS = {
    "technicians": "Technicians",
    "repair_materials": "Repair materials",
    "service_materials": "Service materials",
}


@dataclass(frozen=True)
class VesselUse:
    """One kind of vessel in an average year."""

    name: str
    days_paid: float
    charters: float | None  # None for a resident vessel
    trips: float
    utilisation: float | None  # time at sea over the working hours paid for
    cost: float


def downtime_hours(arm: Arm) -> dict[str, float]:
    """By cause, for one turbine in an average year."""
    return _means(arm, "downtime_hours_per_turbine_year")


def lost_revenue(arm: Arm) -> dict[str, float]:
    """By cause, for the farm in an average year, at what its running hours earn."""
    shares = {cause: arm.logistics[f"share_of_gross_energy_lost.{cause}"] for cause in CAUSES}
    earned: Floats = arm.statement.revenue.sum(axis=1) / arm.yearly.gross_mwh.shape[1]
    if_never_stopped = np.nan_to_num(ratio(earned, 1 - sum(shares.values(), np.zeros(1))))
    return {cause: float((share * if_never_stopped).mean()) for cause, share in shares.items()}


def direct_costs(arm: Arm) -> list[tuple[str, float]]:
    """Titled, for an average year before inflation. They add up to the maintenance cost."""
    return [
        (_COSTS.get(name) or label(name.partition(".")[2]), cost)
        for name, cost in _means(arm, "cost_per_year").items()
    ]


def vessel_use(arm: Arm, logistics: Logistics) -> list[VesselUse]:
    found = []
    for name, vessel in logistics.vessels.items():
        used = _means(arm, f"vessels.{name}")
        working_h = used["days_paid_per_year"] * HOURS_PER_DAY * on_shift(logistics, name).mean()
        use = VesselUse(
            name=name,
            days_paid=used["days_paid_per_year"],
            charters=used["charters_per_year"] if vessel.charter else None,
            trips=used["trips_per_year"],
            utilisation=used["hours_at_sea_per_year"] / working_h if working_h else None,
            cost=_means(arm, "cost_per_year.vessels")[name],
        )
        found.append(use)
    return found


def backlog_notes(arm: Arm, turbines: int) -> list[str]:
    open_jobs = arm.logistics["jobs_open_at_the_end"].mean()
    if open_jobs <= max(turbines, 2):
        return []
    return [
        f"The fleet does not keep up: about {open_jobs:,.0f} repairs and services are still open "
        "at the end of the life. A late service does no harm in this model, which flatters it."
    ]


def _means(arm: Arm, group: str) -> dict[str, float]:
    return {
        key.removeprefix(f"{group}."): mean_of(values) or 0.0
        for key, values in arm.logistics.items()
        if key.startswith(f"{group}.")
    }
