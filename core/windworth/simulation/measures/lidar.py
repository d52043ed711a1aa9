"""LIDAR devices that correct static yaw error (Bakhshi 2019, chapter 4)."""

from dataclasses import replace

import numpy as np

from windworth.basics import Floats
from windworth.finance.discounting import operating_years
from windworth.project import Project
from windworth.simulation.design import Design
from windworth.simulation.draws import Draws
from windworth.simulation.farm import turbine_count
from windworth.simulation.measures.base import Ledger, Measure, times_due
from windworth.simulation.policy import years_in_use


class LidarCorrection(Measure):
    def shape(self, design: Design, project: Project) -> Design:
        return replace(design, lidar=project.measures.lidar)

    def costs(self, draws: Draws, ledger: Ledger) -> Floats:
        lidar = draws.project.get("measures.lidar")
        until = years_in_use(lidar, ledger.farm.turbines, ledger.farm.life_years)
        if lidar.ownership == "rent":
            each = draws.column("measures.lidar.rent_per_year") * ledger.yearly(until)
        else:
            bought = times_due(lidar.life_years, until)
            serviced = np.setdiff1d(times_due(lidar.service_interval_years, until), bought)
            each = draws.column("measures.lidar.price") * ledger.count(bought)
            each += draws.column("measures.lidar.service_cost") * ledger.count(serviced)
        moving = draws.column("measures.lidar.move_cost") * operating_years(ledger.moves)
        return (lidar.devices * each + moving) * ledger.inflation

    def notes(self, project: Project) -> list[str]:
        lidar = project.get("measures.lidar")
        if project.yaw is None:
            return ["The project has no yaw error, so the LIDAR devices have nothing to correct."]
        notes = []
        if lidar.dispatch != "permanent" and lidar.calibration_weeks >= lidar.stay_weeks:
            notes.append(
                "Calibration takes the whole stay, so a device that moves on corrects nothing."
            )
        chooses = lidar.dispatch in ("worst_first", "threshold", "permanent")
        on_all = lidar.dispatch != "threshold" and lidar.devices >= turbine_count(project)
        if chooses and not on_all and lidar.knowledge_error_deg == 0:
            notes.append(
                "This dispatch assumes that the operator knows every turbine's yaw error without "
                "a device on it. Set the doubt about each error to see what poorer knowledge costs."
            )
        return notes
