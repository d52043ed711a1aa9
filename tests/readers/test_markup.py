"""Synthetic YAML and HTML: read as the table they hold, or refused, and never as loose numbers."""

import pytest

from tests.readers.samples import file
from windworth.errors import InputError
from windworth.readers.kinds import read_any

FARM = """
    name: Synthetic farm
    layouts:
      - coordinates:
          x: [0.0, 500.125, 1000.0]
          y: [
              0.0, 100.0, 250.0
          ]
        turbine_identifiers: [A1, A2, A3]
    turbines: !include ../turbine.yaml
"""


def test_a_windio_farm_is_its_layout():
    layout = read_any(file(FARM))
    assert layout.names == ("A1", "A2", "A3")
    assert (list(layout.x_m), list(layout.y_m)) == ([0, 500.125, 1000], [0, 100, 250])


def test_a_windio_resource_is_its_weibull_sectors():
    climate = read_any(
        file("""
        wind_resource:
          wind_direction: [0, 180]
          sector_probability: {data: [0.25, 0.75], dims: [wind_direction]}
          weibull_a: {data: [8.0, 9.5], dims: [wind_direction]}
          weibull_k: {data: [2.0, 2.5], dims: [wind_direction]}
        """)
    )
    assert (list(climate.frequency), list(climate.scale_ms)) == ([0.25, 0.75], [8, 9.5])


def test_a_floris_turbine_is_in_kilowatts():
    curve = read_any(
        file("""
        turbine_type: synthetic
        rotor_diameter: 100.5
        power_thrust_table:
          ref_air_density: 1.2
          wind_speed: [3, 8, 25]
          power: [0, 1.2e3, 3000]
          thrust_coefficient: [0.9, 0.8, 0.1]
        """)
    )
    assert (list(curve.power_kw), curve.thrust_coefficient[1]) == ([0, 1200, 3000], 0.8)
    assert (curve.rotor_diameter_m, curve.air_density_kg_m3) == (100.5, 1.2)


def test_a_table_under_keys_is_no_yaml():
    text = "site:\n  name: Synthetic\ntime,speed\n2021-03-01 01:00,5\n2021-03-01 02:00,7\n"
    assert list(read_any(file(text)).speed_ms) == [5, 7]


def test_an_xls_that_is_html():
    prices = read_any(
        file("""
        <html><body><table><tr><td colspan="3">Elspot Prices in EUR/MWh</td></tr>
        <tr><td></td><td>Hours</td><td>SYS</td></tr>
        <tr><td>21-07-2021</td><td>05&nbsp;-&nbsp;06</td><td style="a:b">30,5</td></tr>
        <TR><TD>21-07-2021<TD>06&nbsp;-&nbsp;07<TD><b>-2,25</b></table></body></html>
        """)
    )
    assert (prices.column, list(prices.price_per_mwh)) == ("SYS", [30.5, -2.25])
    assert (str(prices.times[0]), prices.utc_offset_hours) == ("2021-07-21T04:00:00", 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("rose:\n  data:\n" + "  - 7.5\n  - 2.5\n" * 9, "is YAML, but holds no"),
        (FARM.replace(", 1000.0", ""), "lists of the same length"),
        (FARM.replace("turbines:", "  - coordinates: {x: [1], y: [1]}\n    z:"), "holds 2 layouts"),
        ("power_thrust_table:\n  power: [0, 1]\n", "needs wind_speed, power and thrust"),
        ("<html><script></script><table><tr><td>5<tr><td>6</table>", "a web page"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 99\n", "LFS pointer"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read_any(file(text))
