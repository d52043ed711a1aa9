import pytest

PLAN = (
    "service_plan={windows: [{first_day: 150, last_day: 157}], days_per_visit: 2, max_turbines: 2}"
)
SMALL = ("schedule", "onshore", "--set", "farm.turbines=3", "--set", PLAN)


def test_json_has_the_loss_and_a_visit_for_each_turbine(cli):
    result = cli(*SMALL, "--json").json
    assert [(v["turbine"], v["window"]) for v in result["visits"]] == [
        ("T1", 0),
        ("T2", 0),
        ("T3", 0),
    ]
    assert all(150 <= visit["start_day"] <= 156 for visit in result["visits"])
    assert 0 < result["loss_mwh"] <= result["in_order_loss_mwh"]


@pytest.mark.parametrize(
    ("name", "start"), [("plan.ics", "BEGIN:VCALENDAR"), ("plan.CSV", "turbine,")]
)
def test_text_states_the_foresight_and_the_plan_can_be_written(cli, tmp_path, name, start):
    run = cli(*SMALL, "--output", tmp_path / name)
    assert "perfect foresight" in run.out and "Saved against" in run.out
    assert (tmp_path / name).read_text("utf-8-sig").startswith(start)


def test_bad_options_exit_with_the_cure(cli, tmp_path):
    for options, cure in (
        (["--method", "magic"], "best, genetic"),
        (["--output", "plan.pdf"], ".ics"),
        (["--output", tmp_path / "absent" / "plan.csv"], "cannot be written"),
    ):
        run = cli(*SMALL, *options)
        assert run.code == 2 and cure in run.err
