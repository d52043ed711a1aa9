import numpy as np
import pytest

from windworth.wakes.field import sector_shares
from windworth.wind.types import Climate


def shares(directions, width):
    weight = np.full((len(directions), 1), 1 / len(directions))
    return sector_shares(Climate(np.array([8.0]), np.array(directions, float), weight, width))


def test_a_sector_spreads_evenly_across_north_and_splits_its_edges():
    north = shares(range(0, 360, 30), 30)[:, 0] * 30
    assert north[[344, 345, 346, 0, 14, 15, 16]] == pytest.approx([0, 0.5, 1, 1, 1, 0.5, 0])


@pytest.mark.parametrize("sectors", [1, 16, 360])
def test_an_even_rose_is_even_by_degree(sectors):
    by_degree = shares(np.arange(sectors) * 360 / sectors, 360 / sectors).mean(axis=1)
    assert by_degree == pytest.approx(np.full(360, 1 / 360))
