import numpy as np
import pytest

from tests.support import lidar_reference, small_project
from windworth.analysis.survival import survival_curves
from windworth.analysis.trends import trend_cases


def test_each_combination_has_only_its_own_trends():
    losses = {
        "ageing": 0.01,
        "curtailment": 0.05,
        "curtailment_growth": 0.06,
        "failure_growth": 0.1,
    }
    part = {"failures_per_year": 1, "downtime_days": 0, "cost": 10_000}
    cases = {
        c.name: c
        for c in trend_cases(small_project({"losses": losses, "reliability.components.part": part}))
    }
    assert list(cases) == ["reference", "A", "B", "C", "A+B", "A+C", "B+C", "A+B+C"]
    aged, curtailed = 2 - 1.01**19, 1 - 0.05 * 1.06**19
    last_year = [cases[name].oee_by_year[-1] for name in ("reference", "A", "B", "C", "A+B+C")]
    assert last_year == pytest.approx([0.95, 0.95, 0.95 * aged, curtailed, aged * curtailed])
    assert cases["A"].npv_change.mean < 0 == cases["reference"].npv_change.mean


def test_survival_curves_cross_one_half_at_the_median_lives():
    curves = survival_curves(lidar_reference())
    medians = [
        np.interp(-0.5, -c["blade"], curves.years) for c in (curves.uncorrected, curves.corrected)
    ]
    assert medians == pytest.approx([7.2548, 8.6260], abs=0.001)
