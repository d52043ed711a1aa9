import pytest


def test_json_has_the_eight_scenarios(cli):
    scenarios = cli("screen", "--json").json["scenarios"]
    assert list(scenarios) == ["reference", "A", "B", "C", "A+B", "A+C", "B+C", "A+B+C"]
    assert scenarios["A+B+C"]["npv"] == pytest.approx(-316_448.53, abs=0.005)
    assert (scenarios["A+B+C"]["breakeven_year"], scenarios["A+B+C"]["critical_year"]) == (None, 7)


def test_set_and_monitoring(cli):
    at_four = cli("screen", "--set", "discount_rate=0.04", "--json").json["scenarios"]
    assert at_four["reference"]["npv"] == pytest.approx(1_084_481.25, abs=0.005)
    monitored = cli("screen", "--monitoring", "--json").json["scenarios"]
    assert monitored["A"]["npv"] == pytest.approx(187_419.69, abs=0.005)


def test_variants_as_text_and_json(cli):
    flags = ("--monte-carlo", "--multivariate", "--maintenance-cut", "--paths", 20_000)
    result = cli("screen", *flags, "--json").json
    assert result["monte_carlo"]["reference"]["share_positive"] == pytest.approx(0.66, abs=0.015)
    assert result["multivariate"]["both"]["lcoe_mean"] == pytest.approx(102.9, rel=0.015)
    text = cli("screen", *flags).out
    assert all(part in text for part in ("501,609.17", "Multivariate run", "238,200.36"))


def test_bad_input_exits_with_the_cure(cli):
    result = cli("screen", "--set", "capacity_factor=49")
    assert result.code == 2
    assert "for 49% write 0.49" in result.err
