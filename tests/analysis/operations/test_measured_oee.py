import numpy as np
import pandas as pd
import pytest

from tests.scada_samples import as_file, examined, steady, windy
from windworth.analysis.operations.findings import examine
from windworth.analysis.operations.refusal import Refusal
from windworth.analysis.operations.sources import Sources
from windworth.analysis.operations.stops import match_names
from windworth.errors import InputError
from windworth.project.operations import Operations


def test_the_three_ways_to_be_down():
    frame = steady()
    frame.loc[10:19, "power"] = 49
    frame.loc[30:39, ["power", "wind speed"]] = [0, 5.0]  # Calm, so not down.
    frame.loc[50:52, "power"] = np.nan
    log = "Turbine,Start,End,Cause\nA,2021-06-02 00:00,2021-06-02 01:00,Yaw\n"
    output = examined(frame.drop(index=[70, 71]), log=log).output
    assert output.farm["availability"] == pytest.approx(1 - (10 + 5 + 6) / 288)
    hours = {"Stopped in wind, not logged": 10 / 6, "Yaw": 1, "No data": 5 / 6}
    assert output.downtime["hours"].to_dict() == pytest.approx(hours)
    assert output.downtime["lost_mwh"].iloc[0] == pytest.approx((600 - 49) * 10 / 6000)


def test_thresholds_and_missing_records_can_be_changed():
    frame = steady()
    frame.loc[10:19, "power"] = 49
    frame = frame.drop(index=range(100, 188))
    assert examined(frame, missing_records="left_out").output.farm["availability"] == 0.95
    assert examined(frame, down_below_kw=10).output.farm["availability"] == 200 / 288


def test_overlapping_stops_count_once_and_for_the_first():
    log = (
        "Turbine,Start,End,Cause\nWTG 1,2021-06-01 01:00,2021-06-01 05:00,Long\n"
        "WTG 1,2021-06-01 02:00,2021-06-01 03:00,Inside\n"
        "WTG 1,2021-06-01 04:00,2021-06-01 06:00,After\n"
    )
    output = examined(steady("T01"), steady("T02"), log=log).output
    assert output.downtime["hours"].to_dict() == pytest.approx({"Long": 4, "After": 1})
    assert output.by["turbine"]["availability"]["T02"] == 1


def test_names_match_by_spelling_before_number():
    assert match_names(["wtg-01", "Mast 2"], ["WTG 2", "WTG_1"]) == {"wtg-01": 1}
    assert match_names(["1"], ["A1", "B1"]) == {}


def test_performance_is_power_over_the_best_without_the_outlier():
    weak, strong = steady("A", power=480.0), steady("B")
    strong.loc[5, "power"] = 1900
    assert examined(weak, strong).output.by["turbine"]["performance"].tolist() == [0.8, 1]
    assert examined(weak, strong, best_of="turbine").output.farm["performance"] == 1


@pytest.mark.parametrize(
    ("bins", "columns"),
    [
        ("weather", {"wind direction": [10, 100]}),
        ("generator_speed", {"generator speed": [1000, 1500]}),
        ("tip_speed_ratio", {"rotor speed": [10, 15], "pitch": [0, 0]}),
    ],
)
def test_finer_bins_explain_a_difference(bins, columns):
    frame = steady(power=[480.0, 600] * 144, **{name: pair * 144 for name, pair in columns.items()})
    assert examined(frame).output.farm["performance"] == pytest.approx(0.9)
    assert (
        examined(frame, performance_bins=bins, rotor_diameter_m=80).output.farm["performance"] == 1
    )
    assert "wind speed alone" in " ".join(examined(steady(), performance_bins=bins).notes)


def test_a_spike_is_no_output():
    frame = steady(days=10)
    frame.loc[5, "power"] = 40_000
    assert examined(frame).output.farm["output_mwh"] == pytest.approx(1439 * 0.1)


def test_an_unstated_rating_is_the_highest_power_that_is_no_spike():
    frame = steady(days=30)
    frame.loc[[5, 6], "power"] = [40_000, 649.9]
    assert examined(frame, rated_kw=None).output.measurement.rated_kw == 650


def test_quality_loses_what_rises_faster_than_the_limit():
    frame = steady(power=[600.0] * 100 + [900.0] * 188)
    farm = examined(frame, transmission_loss=0.02).output.farm
    assert farm["quality"] == pytest.approx(0.98 * (1 - (200 + 100) / frame["power"].sum()))
    assert farm["oee"] == pytest.approx(
        farm["availability"] * farm["performance"] * farm["quality"]
    )


def test_speed_is_normalised_for_density():
    output = examined(steady(temperature=-10.0, pressure=1000.0)).output
    density = 100_000 / 287.05 / 263.15
    assert output.measurement.curve["speed_ms"].item() == pytest.approx(
        8 * (density / 1.225) ** (1 / 3)
    )


def test_views_split_the_same_records():
    output = examined(windy().assign(temperature=np.linspace(0, 24, 8640))).output
    assert output.by["month"]["hours"].tolist() == [720, 720]
    assert set(output.by["week"].index.day_name()) == {"Monday"}
    assert "direction" not in output.by
    for table in output.by.values():
        assert table["output_mwh"].sum() == pytest.approx(output.farm["output_mwh"])


@pytest.mark.parametrize("start", ["2021-03-27", "2021-10-30"])
@pytest.mark.parametrize("zoned", [False, True])
def test_a_clock_change_is_neither_downtime_nor_a_copy(start, zoned):
    local = pd.date_range(start, periods=432, freq="10min", tz="Europe/Paris")
    frame = steady(days=3, power=np.linspace(600, 601, 432))
    farm = examined(frame.assign(time=local if zoned else local.tz_localize(None))).output.farm
    assert (farm["availability"], farm["hours"]) == pytest.approx((1, 72))


def test_files_by_turbine_and_month_join_and_overlaps_count_once():
    frames = {
        "T1_2021-06.csv": steady(days=3),
        "T1_2021-07.csv": steady(days=3, start="2021-06-03"),
        "T2_2021-06.csv": steady(days=5),
    }
    files = {name: as_file(frame.drop(columns="turbine"), name) for name, frame in frames.items()}
    settings = Operations(scada=[{"file": name} for name in files], rated_kw=2000)
    table = examine(Sources(settings, files.__getitem__)).output.by["turbine"]
    assert table["output_mwh"].to_dict() == pytest.approx({"T1": 72, "T2": 72})


@pytest.mark.parametrize("minutes", [1, 60])
def test_other_time_steps_give_the_same_energy(minutes):
    times = pd.date_range("2021-06-01", "2021-06-03", freq=f"{minutes}min", inclusive="left")
    frame = pd.DataFrame({"time": times, "power": 600, "wind speed": 8})
    assert examined(frame).output.farm["output_mwh"] == pytest.approx(28.8)


def test_months_that_were_not_exported_are_no_downtime():
    findings = examined(steady(), steady(start="2021-12-01"))
    assert findings.output.farm["availability"] == 1
    assert "not exported" in " ".join(findings.notes)


@pytest.mark.parametrize(
    ("frame", "settings", "message"),
    [
        (steady().head(20), {}, "Too little data.*3.3 hours"),
        (steady().head(1), {}, "At least a day"),
        (steady(days=9).iloc[::144], {}, "24 hours apart"),
        (steady(), {"rated_kw": 2}, "does not fit a rated power of 2 kW"),
        (steady(power=-600.0), {}, "never above zero"),
        (steady(power=0.6), {}, "set the power's unit"),
        (pd.concat([steady(), steady(power=700.0)]), {}, "column that names the turbine"),
    ],
)
def test_unusable_records_say_what_is_wrong(frame, settings, message):
    with pytest.raises(InputError, match=message):
        examined(frame, **settings)


def test_calm_days_give_no_performance_and_a_dead_turbine_no_oee():
    calm = examined(steady(power=20.0, **{"wind speed": 3.5})).output
    assert calm.farm[["performance", "oee"]].isna().all()
    assert isinstance(calm.yaw["A"], Refusal)
    assert examined(steady(), steady("B", power=0.0)).output.by["turbine"]["oee"].tolist() == [1, 0]


def test_blank_repeats_never_displace_a_record():
    frame = steady()
    blank = frame.assign(**{"power": np.nan, "wind speed": np.nan})
    farm = examined(pd.concat([blank, blank, frame, blank])).output.farm
    assert farm["availability"] == 1
    assert farm["output_mwh"] == pytest.approx(frame["power"].sum() / 6000)
