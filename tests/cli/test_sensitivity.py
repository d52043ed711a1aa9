import pytest

from tests.support import small_project
from windworth import save_project


@pytest.fixture
def farm(tmp_path):
    save_project(small_project({"farm.gross_energy_mwh": 60_000}), tmp_path / "farm.yaml")
    return tmp_path / "farm.yaml"


def test_json_follows_the_contract(cli, farm):
    found = cli("sensitivity", farm, "--json", "--paths", 2, "--workers", 1).json
    assert "sobol" not in found
    assert (found["paths"], found["result"]) == (2, "npv")
    price = next(bar for bar in found["tornado"] if bar["key"] == "finance.price_per_mwh")
    assert (price["low"], price["high"]) == (80, 120)
    assert price["result_high"] - price["result_low"] == pytest.approx(40 * 60_000 * 10.594014)


def test_chosen_ranges_result_sobol_and_break_even(cli, farm):
    ranges = "sensitivity.ranges={finance.capex_per_mw: {low: 1000000, high: 3000000}}"
    options = ("--result", "lcoe", "--sobol", "--samples", 256, "--set", ranges)
    search = ("--break-even", "finance.capex_per_mw", "--target", 50)
    found = cli("sensitivity", farm, *options, *search, "--json").json
    (bar,), (index,) = found["tornado"], found["sobol"]
    assert bar["result_low"] == pytest.approx(21e6 / 60_000 / 10.594014)
    assert index["first_order"] == pytest.approx(1, abs=0.02)
    assert found["break_even"]["value"] == pytest.approx(50 * 60_000 * 10.594014 / 21)
    text = cli("sensitivity", farm, *options, *search).out
    assert all(words in text for words in ("LCOE at low", "95% interval", "at most $50.00/MWh"))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--result", "delta_npv"), "no measures"),
        (("--result", "profit"), "sensitivity.result"),
        (("--break-even", "finance.price_per_mw"), "Did you mean"),
        (("--sobol", "--samples", 100), "power of two"),
        (("--target", "nan"), "--target"),
    ],
)
def test_bad_input_exits_2(cli, farm, options, words):
    found = cli("sensitivity", farm, *options)
    assert found.code == 2
    assert words in found.err
