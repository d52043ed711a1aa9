import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from windworth.wind import iec
from windworth.wind.air import air_density_kg_m3, standard_pressure_pa
from windworth.wind.ramps import find_ramps
from windworth.wind.shear import fit_shear, justus, power_law


def test_power_law():
    assert power_law(10, 137, 0.14)(np.array([6.0])) == pytest.approx(8.6554, abs=1e-4)


@given(st.floats(0.5, 30), st.floats(2, 150), st.floats(20, 250))
def test_justus_is_the_power_law_with_his_exponent(speed, low, high):
    exponent = (0.37 - 0.088 * math.log(speed)) / (1 - 0.088 * math.log(low / 10))
    moved = justus(low, high)(np.array(speed))
    assert moved == pytest.approx(speed * (high / low) ** exponent)
    assert justus(low, high).undo(moved) == pytest.approx(speed)


def test_shear_is_fitted_on_concurrent_readings_only():
    base = np.linspace(4, 15, 60)
    speeds = {height: base * (height / 40) ** 0.21 for height in (40, 60, 80)}
    speeds[80][30:] = np.nan
    speeds[120] = np.full(60, np.nan)
    assert fit_shear(speeds).exponent == pytest.approx(0.21)
    assert fit_shear({40: base}) is None


def test_air_density():
    assert air_density_kg_m3(np.array(15.0), 101_325, 0) == pytest.approx(1.2250, abs=1e-4)
    # Saturated air at 30 °C, from a psychrometric table.
    assert air_density_kg_m3(np.array(30.0), 101_325, 1) == pytest.approx(1.146, abs=1e-3)
    assert standard_pressure_pa(1000) == pytest.approx(89_875, abs=2)


def test_turbulence_models():
    assert iec.normal_deviation_ms(np.array(15.0), "A") == pytest.approx(2.696)
    assert iec.extreme_deviation_ms(np.array(15.0), "A", "I") == pytest.approx(3.84512)


@pytest.mark.parametrize(
    ("mean", "extreme", "expected"),
    [(7.5, None, "III"), (7.6, None, "II"), (9.9, 30, "I"), (10.1, None, "S"), (7, 45, "I")],
)
def test_mildest_class(mean, extreme, expected):
    assert iec.mildest_class(mean, extreme) == expected


@pytest.mark.parametrize(("reference", "expected"), [(0.11, "C"), (0.15, "A"), (0.19, "S")])
def test_turbulence_category(reference, expected):
    speeds = np.repeat(np.arange(3.0, 21), 30)
    measured = iec.turbulence(speeds, reference * (0.75 * speeds + 5.6))
    assert iec.turbulence_category(measured, "II") == expected


def test_representative_turbulence_and_too_little_wind_for_a_category():
    measured = iec.turbulence(np.full(40, 5.0), np.tile([0.4, 0.6], 20))
    assert measured.representative == pytest.approx([0.1 + 1.28 * 0.02])
    assert iec.turbulence_category(measured, "III") is None


def test_fifty_year_speed():
    maxima = np.random.default_rng(0).gumbel(25, 2, 20_000)
    assert iec.fifty_year_speed_ms(maxima) == pytest.approx(25 + 2 * 3.902, abs=0.2)
    assert iec.fifty_year_speed_ms(maxima[:4]) is None


@pytest.mark.parametrize(
    ("speeds", "rises", "falls"),
    [
        ([6.1, 7, 9.1], 1, 0),
        ([2, 8.9, 2], 0, 0),  # Only 2.9 m/s of it is inside the band.
        ([12, 20, 12], 0, 0),
        ([6, 6.7, 7.4, 8.1, 8.8, 9.5], 0, 0),  # Too slow.
        ([6, 8, 10, 12, np.nan, 6], 1, 1),
    ],
)
def test_ramp_definition(speeds, rises, falls):
    found = find_ramps(np.array(speeds), 1.0)
    assert [len(ramps.start) for ramps in found] == [rises, falls]


@given(st.lists(st.integers(4, 14), min_size=1, max_size=60), st.sampled_from([0.5, 1, 3]))
def test_ramps_against_merging_every_window(speeds, step):
    clipped, merged = np.clip(speeds, 6, 12), []
    for start in range(len(speeds)):
        for end in range(start + 1, len(speeds)):
            if (end - start) * step <= 4 and clipped[end] - clipped[start] >= 3:
                if merged and start <= merged[-1][1]:
                    merged[-1][1] = max(end, merged[-1][1])
                else:
                    merged.append([start, end])
    rises, _ = find_ramps(np.array(speeds, float), step)
    assert np.column_stack([rises.start, rises.end]).tolist() == merged
