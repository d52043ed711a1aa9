import numpy as np
import pandas as pd
import pytest

from tests.scada_samples import cubic_kw, examined, steady, windy
from tests.support import small_project
from windworth.analysis.operations import synthetic
from windworth.analysis.operations.findings import project_findings
from windworth.analysis.operations.model import FOREST, fit_performance_model
from windworth.analysis.operations.refusal import Refusal
from windworth.analysis.operations.wake_rows import thrust_from_speed_ratio


@pytest.fixture(scope="module")
def planted():
    return project_findings(small_project({"operations": synthetic.DEMONSTRATION}))


def test_the_synthetic_farm_is_labelled_and_follows_its_seed(planted):
    farm = synthetic.synthetic_farm(synthetic.DEMONSTRATION["synthetic_seed"])
    assert "The data are synthetic." in planted.notes
    assert farm.scada.data.startswith(b"# Synthetic")
    assert (
        synthetic.synthetic_farm.__wrapped__(synthetic.DEMONSTRATION["synthetic_seed"]).scada
        == farm.scada
    )


def test_planted_offsets_and_downtime_are_found(planted):
    output = planted.output
    offsets = [yaw.offset_deg for yaw in output.yaw.values()]
    assert offsets == pytest.approx(synthetic.YAW_OFFSETS_DEG, abs=1)
    down_hours = synthetic.synthetic_farm(synthetic.DEMONSTRATION["synthetic_seed"]).down_hours
    assert 1 - output.by["turbine"]["availability"].to_numpy() == pytest.approx(down_hours / 8760)
    low, high = output.availability_interval
    assert low < 1 - down_hours.mean() / 8760 < high


def test_intervals_cover_the_planted_lives_and_stops():
    """95% intervals miss now and then, so this counts them over many logs."""
    settings = {
        key: synthetic.SETTINGS[key] for key in ("fleet_size", "observed_from", "observed_to")
    }
    covered = []
    for seed in range(40):
        for life in examined(log=synthetic.synthetic_log(seed), **settings).lives.components:
            part, fit = synthetic.PARTS[life.name], life.weibull
            if fit:
                estimates = (fit.scale_years, fit.shape, life.downtime_days)
                covered.append(
                    [e.covers(truth) for e, truth in zip(estimates, part[:3], strict=True)]
                )
    assert len(covered) >= 110
    assert np.mean(covered, axis=0).min() >= 0.85


def test_the_model_finds_the_derated_weeks(planted):
    model = fit_performance_model(planted.output.measurement)
    worst = model.periods.iloc[0]
    assert worst["turbine"] == "T3"
    assert pd.Timestamp("2023-03-02") <= worst["first_day"] <= pd.Timestamp("2023-03-05")
    assert pd.Timestamp("2023-03-19") <= worst["last_day"] <= pd.Timestamp("2023-03-22")
    assert worst["measured"] / worst["expected"] == pytest.approx(0.8, abs=0.03)
    assert model.scores["r2"].idxmax() == FOREST
    assert model.drivers.index[:2].tolist() == ["Wind speed", "Turbulence"]


def test_the_model_gets_no_credit_for_remembering_a_day():
    """Each day has its own temperature and, unrelated to it, its own performance."""
    random = np.random.default_rng(0)
    power, temperature = (
        np.repeat(random.uniform(*ends, 28), 144) for ends in ((400, 600), (15, 16))
    )
    frame = steady(days=28, power=power, temperature=temperature)
    assert fit_performance_model(examined(frame).output.measurement).scores["r2"][FOREST] < 0.2
    assert "on 14 days" in fit_performance_model(examined(steady()).output.measurement).reason


@pytest.mark.parametrize(("offset_deg", "exponent"), [(-10, 3), (0, 3), (4, 2), (9, 2), (14, 3)])
def test_offsets_are_recovered_whatever_the_exponent(offset_deg, exponent):
    frame = windy(days=120, offset_deg=offset_deg, exponent=exponent, noise=0.03)
    found = examined(frame).output.yaw["A"]
    assert found.offset_deg == pytest.approx(offset_deg, abs=1)
    assert found.exponent == pytest.approx(exponent, abs=0.4)
    assert found.low_deg < found.offset_deg < found.high_deg


def test_offset_intervals_cover_the_truth():
    found = examined(*(windy(f"T{n}", 20, seed=n, offset_deg=5) for n in range(30))).output.yaw
    assert np.mean([y.low_deg < 5 < y.high_deg for y in found.values()]) >= 0.85


@pytest.mark.parametrize(
    ("frame", "reason"),
    [
        (windy(vane_spread_deg=0.5), "spread by only 0.5°"),
        (windy(days=5), "on 10 days"),
        (windy(exponent=0), "peak"),
        (windy().drop(columns="vane"), "No vane angle"),
    ],
)
def test_an_offset_without_support_is_refused(frame, reason):
    assert reason in examined(frame).output.yaw["A"].reason


def pair(north_error_deg=0):
    """B stands 282 m east of A. In a west wind it sees Jensen's 0.73009 of A's speed."""
    direction = np.tile(np.arange(230.0, 310), 36)
    speed = np.where(np.abs(direction - 270) <= 8, 7 * 0.73009, 7.0)
    frames = [
        steady(
            name,
            20,
            power=cubic_kw(v),
            **{"wind speed": v, "wind direction": direction + north_error_deg},
        )
        for name, v in (("A", np.full(2880, 7.0)), ("B", speed))
    ]
    layout = "name,x,y\nA,0,0\nB,282,0\n"
    return examined(
        *frames,
        layout=layout,
        rotor_diameter_m=74,
        warranted_model="generic",
        wake_half_width_deg=5,
    ).output


def test_observed_wakes_and_thrust():
    output = pair()
    (row,) = output.wakes
    assert (row.names, row.direction_deg) == (("A", "B"), pytest.approx(270))
    behind = row.ratios.iloc[1]
    assert behind[["observed", "day", "night"]].tolist() == pytest.approx([0.73009**3] * 3)
    assert behind["modelled"] == pytest.approx(0.73009**3, abs=0.06)
    assert row.thrust_coefficient == pytest.approx(8 / 9, abs=1e-4)
    assert output.north_note is None
    assert thrust_from_speed_ratio(1.05, 5, 0.075) is None


def test_a_direction_that_is_off_north_is_noticed():
    assert "correction of -20°" in pair(north_error_deg=20).north_note


def test_wakes_say_what_they_need():
    assert "layout" in examined(steady(), steady("B")).output.wakes.reason


LOG = (
    "Turbine,Date,Component\nT1,2020-07-01,Gearbox\nT1,2021-07-01,GEARBOX\nT2,2019-01-01,Gearbox\n"
)
PERIOD = {"observed_from": "2020-01-02", "observed_to": "2021-12-31"}


def test_rates_count_the_turbines_that_never_failed():
    (life,) = examined(log=LOG, fleet_size=10, **PERIOD).lives.components
    assert life.rate_per_year.value == pytest.approx(2 / 20)
    assert life.failed_years == pytest.approx([181 / 365, 1])
    assert sorted(life.survived_years) == pytest.approx([184 / 365] + [2] * 9)
    assert life.basis == "Constant rate: under 10 failures"


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({}, "number of turbines observed"),
        ({"fleet_size": 1, **PERIOD}, "more than the 1 observed"),
        (
            {"fleet_size": 5, "observed_from": "2010-01-01", "observed_to": "2010-12-31"},
            "under 0.738",
        ),
    ],
)
def test_no_rate_without_its_exposure(settings, reason):
    lives = examined(log=LOG, **settings).lives
    assert isinstance(lives, Refusal)
    assert reason in lives.reason
