import numpy as np
import pytest

from tests.readers.samples import file
from windworth.errors import InputError
from windworth.project import ReadChoices
from windworth.readers.wind import read_wind

TAB = """
    Mast 7, 2021
    55.5 7.8 70.0
    4 2.0 15.0
         10 20 70 0
    1.0 500 250 100 0
    2.0 500 250 300 0
    4.0   0 500 600 0
"""

LIB = """
    Synthetic atlas<coordinates>5.5,48.4,0.0</coordinates>
    2 2 4
    0.0 0.03
    50.0 100.0
    10 20 30 40
    8.0 8.1 8.2 8.3
    2.0 2.1 2.2 2.3
    9.0 9.1 9.2 9.3
    2.4 2.5 2.6 2.7
    40 30 20 10
    6.0 6.1 6.2 6.3
    1.6 1.7 1.8 1.9
    7.0 7.1 7.2 7.3
    1.2 1.3 1.4 1.5
"""


@pytest.mark.parametrize("text", [TAB, TAB.replace(".", ","), TAB.replace("Mast 7, 2021", "")])
def test_tab_has_upper_edges_a_speed_factor_and_an_offset(text):
    climate = read_wind(file(text))
    assert (climate.height_m, climate.speed_ms.tolist()) == (70, [1, 3, 6])
    assert climate.direction_deg.tolist() == [15, 105, 195, 285]
    np.testing.assert_allclose(climate.frequency, [0.1, 0.2, 0.7, 0])
    np.testing.assert_allclose(climate.bin_share[2], [0.1, 0.3, 0.6])
    np.testing.assert_allclose(climate.bin_share.sum(axis=1), 1)


def test_lib_is_read_at_100_m_over_farmland_unless_told():
    usual = read_wind(file(LIB))
    assert (usual.height_m, usual.roughness_m) == (100, 0.03)
    assert (usual.frequency[0], usual.scale_ms[0], usual.shape[0]) == (0.4, 7, 1.2)
    sea = read_wind(file(LIB), ReadChoices(roughness_m=0.0002), 60)
    assert (sea.height_m, sea.frequency[0], sea.scale_ms[3], sea.shape[3]) == (50, 0.1, 8.3, 2.3)


@pytest.mark.parametrize(
    "text",
    [
        "direction,frequency,A,k\n0,.1,8,2\n90,.2,9,2.1\n180,.3,10,2.2\n270,.4,11,2.3",
        "Sector;A [m/s];k;f [%]\n1;8;2;10\n2;9;2,1;20\n3;10;2,2;30\n4;11;2,3;40\nAll;10;2,1;100",
        "Sector,Freq (%),Scale,Shape\nW,40,11,2.3\nN,10,8,2\nE,20,9,2.1\nS,30,10,2.2",
        "Sector,Weibull A,Weibull k,Frequency\n315-45,8,2,10\n45-135,9,2.1,20\n"
        "135-225,10,2.2,30\n225-315,11,2.3,40",
    ],
)
def test_sector_weibull_tables(text):
    climate = read_wind(file(text))
    np.testing.assert_allclose(
        [climate.direction_deg, climate.frequency, climate.scale_ms, climate.shape],
        [[0, 90, 180, 270], [0.1, 0.2, 0.3, 0.4], [8, 9, 10, 11], [2, 2.1, 2.2, 2.3]],
    )


def test_frequencies_by_direction_and_speed():
    climate = read_wind(file("wd,ws,probability\n0,5,0.1\n0,10,0.3\n180,10,0.6"))
    np.testing.assert_allclose(climate.frequency, [0.4, 0.6])
    np.testing.assert_allclose(climate.bin_share, [[0.25, 0.75], [0, 1]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TAB.replace("300 0", "300"), "line 6: a row needs"),
        (TAB.replace("10 20 70", "0 0 0"), "line 4: the sector frequencies"),
        (LIB.replace("1.2 1.3 1.4 1.5", ""), "cut short"),
        ("direction,frequency,A,k\n0,.5,8,2\n180,.5,9,", "line 3, column k"),
        ("direction,frequency,A,k\n0,.5,8,2\n360,.5,9,2", "a direction twice"),
        ("direction,frequency,weibull A\n0,.5,8\n180,.5,9", "scale and shape"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read_wind(file(text))
