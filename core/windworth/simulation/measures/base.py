"""What a measure is."""

from dataclasses import dataclass

import numpy as np

from windworth.basics import Floats
from windworth.project import Project
from windworth.simulation.design import Design
from windworth.simulation.draws import Draws
from windworth.simulation.inputs import Inputs


@dataclass(frozen=True)
class Farm:
    """What a measure needs to know of the arm that it is part of."""

    turbines: int  # overplanted ones included
    rated_mw: float  # of one turbine
    life_years: int


@dataclass(frozen=True)
class Ledger:
    """What a measure's costs can depend on."""

    farm: Farm
    inflation: Floats  # path x year, for years 0 to life + 1
    moves: Floats  # path x year of operation: LIDAR mountings and removals

    def empty(self) -> Floats:
        return np.zeros_like(self.inflation)

    def every(self, interval_years: float | None, until_years: float | None = None) -> Floats:
        """How often, in each year, something falls due at 0, one interval, two... before the end.

        What falls on a year's boundary is discounted to that instant.
        """
        return self.count(times_due(interval_years, until_years or self.farm.life_years))

    def count(self, times_years: Floats) -> Floats:
        years = np.ceil(times_years).astype(np.int64)
        return np.bincount(years, minlength=self.farm.life_years + 2).astype(np.float64)

    def yearly(self, until_years: float | None = None) -> Floats:
        """The share of each year that lies between the start and the end."""
        years = np.arange(self.farm.life_years + 2, dtype=np.float64)
        shares = ((until_years or self.farm.life_years) + 1 - years).clip(0, 1)
        return np.where(years > 0, shares, 0.0)


def times_due(interval_years: float | None, until_years: float) -> Floats:
    if interval_years is None:
        return np.zeros(1)
    count = until_years // interval_years + 2
    times = (interval_years * np.arange(count, dtype=np.float64)).round(9)
    return times[times < until_years]


class Measure:
    """A transformation of the simulation's inputs, plus its own cash flows.

    Its settings are the section `measures.<name>`. Each step does nothing unless overridden.
    """

    def shape(self, design: Design, project: Project) -> Design:
        """Change what the arm is made of."""
        return design

    def adjust(self, inputs: Inputs, draws: Draws, farm: Farm) -> Inputs:
        """Change the arm's inputs, path by path."""
        return inputs

    def costs(self, draws: Draws, ledger: Ledger) -> Floats:
        """Path x year, for years 0 to life + 1, in the money of each year."""
        return ledger.empty()

    def notes(self, project: Project) -> list[str]:
        """What the reader of a result should know."""
        return []
