import pytest

from tests.support import small_project
from windworth.reliability.presets import failure_presets

SPINATO, V66, DINWOODIE = failure_presets()


@pytest.mark.parametrize("preset", failure_presets(), ids=lambda preset: preset.name)
def test_each_is_a_valid_component_table_with_downtimes(preset):
    project = small_project({"reliability.components": preset.components})
    assert all(part.downtime_days > 0 for part in project.reliability.components.values())


def test_v66_downtime_is_per_failure_and_gives_the_reports_regained_energy():
    hours = sum(
        24 * part["downtime_days"] * part["failures_per_year"] for part in V66.components.values()
    )
    assert V66.components["gearbox"]["downtime_days"] == pytest.approx(9.128, abs=1e-3)
    assert hours == pytest.approx(334.413, abs=0.01)
    blade = V66.components["blade"]
    blade_kwh = 24 * blade["downtime_days"] * blade["failures_per_year"] * 1600 * 0.6 * 0.4
    assert blade_kwh == pytest.approx(9666.78, abs=0.05)


def test_dinwoodie_materials_cost_what_the_paper_says():
    parts = DINWOODIE.components.values()
    repairs = sum(part["failures_per_year"] * part["cost"] for part in parts)
    assert 80 * (repairs + 18_500) == pytest.approx(4.50e6, rel=0.002)
    assert DINWOODIE.currency == "GBP"


def test_missing_costs_are_declared():
    for preset in (SPINATO, V66):
        assert "no repair costs" in preset.origin
        assert not any("cost" in part for part in preset.components.values())
