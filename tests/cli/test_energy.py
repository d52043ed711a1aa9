import pytest


def test_json_adds_up_by_turbine(cli):
    result = cli("energy", "onshore", "--set", "farm.turbines=4", "--workers", 1, "--json").json
    turbines = result["per_turbine"]
    assert [row["turbine"] for row in turbines] == ["T1", "T2", "T3", "T4"]
    for key in ("gross_mwh", "after_wakes_mwh"):
        assert sum(row[key] for row in turbines) == pytest.approx(result[key])
    assert 0.9 < result["after_wakes_mwh"] / result["gross_mwh"] < 1


def test_text_without_a_layout_has_one_row_for_all(cli):
    run = cli("energy", "onshore", "--set", "farm={turbines: 4, gross_energy_mwh: 70000}")
    assert "Each of 4" in run.out and "17,500" in run.out and "70,000" in run.out


def test_two_turbines_on_one_spot_are_refused_by_name(cli):
    spot = "farm={layout: {positions: [{name: Ada, x_m: 1, y_m: 1}, {name: Bo, x_m: 1, y_m: 1}]}}"
    run = cli("energy", "onshore", "--set", spot)
    assert run.code == 2 and "Ada and Bo" in run.err


def test_a_question_about_a_projects_file_says_where_to_answer(cli, tmp_path):
    (tmp_path / "wind.csv").write_text("time,speed\n2021-01-01 00:00,45\n2021-01-01 01:00,50")
    run = cli("energy", "onshore", "--set", f"site.wind={{file: '{tmp_path / 'wind.csv'}'}}")
    assert run.code == 2 and "read: {unit: ANSWER}" in run.err and "km/h" in run.err
