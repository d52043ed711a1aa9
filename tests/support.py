"""Projects for tests that run without the public files."""

from pathlib import Path

from windworth.project import Project

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"


def small_project(overrides=None, attach=()):
    """Five turbines in a steady 10 m/s at the hub, with nothing lost and nothing random."""
    project = Project.from_data(
        {
            "site": {"wind": {"constant_ms": 10, "height_m": 100}},
            "turbine": {"model": "generic-4.2mw", "hub_height_m": 100},
            "farm": {"turbines": 5},
            "finance": {
                "life_years": 20,
                "discount_rate": 0.07,
                "price_per_mwh": 100,
                "capex_per_mw": 2_000_000,
            },
            "simulation": {"paths": 8},
        }
    )
    return project.with_overrides(overrides or {}, attach)


def lidar_reference(overrides=None):
    """Bakhshi's case, as the Validation page runs it."""
    from windworth.analysis.studies.rows import published_figures

    return Project.from_data(published_figures("lidar")["project"]).with_overrides(overrides or {})
