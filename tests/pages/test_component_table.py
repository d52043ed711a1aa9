"""What names a component follows it through the table's edits."""

import pytest

from ui.components import follow
from windworth import load_project
from windworth.errors import InputError

KEY = "reliability.components"
WATCHED = "measures.condition_monitoring.components"


@pytest.fixture
def project():
    return load_project(
        "offshore",
        {
            WATCHED: ["blade", "gearbox"],
            f"uncertainty.{KEY}.blade.cost": {"distribution": "uniform", "low": 2e5, "high": 3e5},
            f"sensitivity.ranges.{KEY}.blade.cost": {"low": 1e5, "high": 4e5},
        },
    )


def edited(project, **names):
    """Each keyword gives a row's new name, or None to delete it."""
    rows = {names.get(old, old): part for old, part in project.get(KEY).items()}
    rows.pop(None, None)
    return project.with_overrides({KEY: rows, **follow(project, rows)})


def test_a_renamed_component_keeps_its_monitoring_distribution_and_range(project):
    after = edited(project, blade="rotor")
    assert after.get(WATCHED) == ("rotor", "gearbox")
    assert after.uncertainty[f"{KEY}.rotor.cost"] == project.uncertainty[f"{KEY}.blade.cost"]
    assert list(after.sensitivity.ranges) == [f"{KEY}.rotor.cost"]


def test_a_deleted_component_takes_them_with_it(project):
    after = edited(project, blade=None)
    assert after.get(WATCHED) == ("gearbox",)
    assert not any("blade" in key for key in (*after.uncertainty, *after.sensitivity.ranges))


def test_deleting_all_that_is_monitored_does_not_start_monitoring_the_rest(project):
    with pytest.raises(InputError, match="watches only blade, gearbox"):
        edited(project, blade=None, gearbox=None)
