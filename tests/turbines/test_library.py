import numpy as np
import pandas as pd
import pytest

from windworth.errors import InputError
from windworth.turbines.library import library, library_turbine


def test_the_dissertations_turbine_is_its_formula():
    v = np.linspace(0, 30, 3001) + 0.001
    cubic = np.minimum(-8.3895 * v**3 + 213.53 * v**2 - 1187.8 * v + 1988.3, 4200)
    expected = np.select([v < 3, v < 14, v <= 25], [0, cubic, 4200], 0)
    curve = library_turbine("generic-4.2mw")
    assert curve.power_kw(v) == pytest.approx(expected, rel=1e-11)
    assert (curve.rated_kw, curve.rotor_diameter_m) == (4200, 125)


@pytest.mark.filterwarnings("ignore:The inplace keyword")
def test_a_commercial_curve_is_windpowerlibs():
    from windpowerlib import WindTurbine

    theirs = WindTurbine(hub_height=135, turbine_type="E-126/4200").power_curve
    ours = library_turbine("enercon e126 4200").power_kw(theirs.wind_speed)
    assert ours == pytest.approx(theirs.value.to_numpy() / 1000)


def test_every_entry_is_credited_and_peaks_near_its_rating():
    assert len(library()) >= 70
    for entry in library().values():
        peak_kw = entry.curve.power_kw(np.arange(0, 40, 0.5)).max()
        assert entry.source and peak_kw == pytest.approx(entry.curve.rated_kw, rel=0.04)


@pytest.mark.parametrize(
    ("model", "file"),
    [("nrel-5mw", "NREL_Reference_5MW_126"), ("iea-15mw", "IEA_Reference_15MW_240")],
)
def test_reference_designs_follow_nrels_tables(shared, model, file):
    table = pd.read_csv(shared / f"files/power_curves/nrel_csv/{file}.csv")
    curve, speeds = library_turbine(model), table["Wind Speed [m/s]"].round(3)
    assert curve.power_kw(speeds) == pytest.approx(table["Power [kW]"], abs=0.002 * curve.rated_kw)
    assert curve.thrust_coefficient(speeds) == pytest.approx(table["Ct [-]"], abs=0.01)


def test_a_generic_curve_follows_the_rotor_in_light_wind_and_the_rating_in_strong():
    curve = library_turbine("generic", 4000, 150)
    assert curve.power_kw(5) == pytest.approx(0.45 * 0.5 * 1.225 * np.pi * 75**2 * 0.125, rel=1e-4)
    assert curve.power_kw([2.9, 20, 25.1]) == pytest.approx([0, 4000, 0], rel=1e-4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["nrel-5"], "Did you mean nrel-5mw"),
        (["zzz"], "no turbine called zzz"),
        (["generic", 4000], "turbine.rotor_diameter_m"),
        (["generic", 15000, 20], "does not reach 15,000 kW"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(InputError, match=message):
        library_turbine(*arguments)
