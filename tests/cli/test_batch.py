import csv
import json

import pytest

from windworth.analysis import batch

SMALL = ("--paths", 6, "--set", "farm.wake=null")


def test_a_sweep_runs_every_combination_as_run_would(cli):
    varied = ("--vary", "farm.turbines=5,6", "--vary", "finance.discount_rate=0.05, 0.06")
    done = cli("batch", "offshore", "onshore", *SMALL, *varied, "--json")
    runs = done.json["runs"]
    assert [(run["project"], *list(run["overrides"].values())[-2:]) for run in runs] == [
        (name, turbines, rate)
        for name in ("offshore", "onshore")
        for turbines in (5, 6)
        for rate in (0.05, 0.06)
    ]
    last = ("--set", "farm.turbines=6", "--set", "finance.discount_rate=0.06")
    assert cli("run", "onshore", *SMALL, *last, "--json").json.items() <= runs[-1].items()
    assert (done.code, runs[-1]["error"]) == (0, None)
    assert "[8/8] onshore farm.turbines=6 finance.discount_rate=0.06: done" in done.err


def test_values_can_be_mappings_and_null(cli):
    varied = "finance.debt=null,{fraction: 0.5, rate: 0.04, years: 9}"
    runs = cli("batch", "offshore", *SMALL, "--vary", varied, "--json").json["runs"]
    assert [run["baseline"]["min_dscr"]["mean"] is None for run in runs] == [True, False]


def test_a_bad_project_does_not_lose_the_rest(cli, tmp_path):
    (tmp_path / "bad.yaml").write_text("site: [")
    output = tmp_path / "runs.csv"
    projects = (tmp_path / "bad.yaml", "offshore", "--set", "name='=1+1'")
    done = cli("batch", *projects, *SMALL, "--json", "--output", output)
    assert done.code == 2
    assert "1 of 2 runs failed" in done.err
    bad, good = done.json["runs"]
    assert bad.keys() == good.keys()
    assert bad["error"].startswith("bad.yaml: Line 1")
    failed, row = csv.DictReader(output.read_text("utf-8-sig").splitlines())
    assert (failed["error"], failed["baseline.npv.mean"]) == (bad["error"], "")
    assert float(row["delta.npv.q10"]) == good["delta"]["npv"]["q10"]
    assert (row["name"], row["paths"]) == ("'=1+1", "6")


@pytest.mark.parametrize(("mishap", "kept"), [(MemoryError, 3), (KeyboardInterrupt, 1)])
def test_a_crash_or_an_interruption_keeps_what_is_done(cli, tmp_path, monkeypatch, mishap, kept):
    simulate = batch.simulate

    def failing(project, **options):
        if project.simulation.seed == 2:
            raise mishap
        return simulate(project, **options)

    monkeypatch.setattr(batch, "simulate", failing)
    output = tmp_path / "runs.json"
    assert cli("batch", "offshore", *SMALL, "--vary", "simulation.seed=1,2,3", "-o", output).code
    runs = json.loads(output.read_text())["runs"]
    assert len(runs) == kept
    assert runs[-1]["baseline"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--vary", "farm.turbine=1,2"), "Did you mean turbines?"),
        (("--vary", "farm.turbines"), "KEY=V1,V2"),
        (("--vary", "farm.turbines=1,{"), "--vary farm.turbines=1,{"),
        (("--vary", "farm.turbines=1", "--vary", "farm.turbines=2"), "given twice"),
        (("--vary", "simulation.seed=1,2", "--seed", 3), "both set and varied"),
        (("--output", "runs.txt"), ".csv or .json"),
    ],
)
def test_bad_options_stop_it_before_any_run(cli, options, message):
    done = cli("batch", "offshore", *options)
    assert (done.code, done.out) == (2, "")
    assert message in done.err


def test_verdicts_and_warnings_reach_the_table_and_the_csv(cli, tmp_path):
    output = tmp_path / "runs.csv"
    done = cli("batch", "onshore", *SMALL, "--vary", "finance.price_per_mwh=5,150", "-o", output)
    poor, rich = csv.DictReader(output.read_text("utf-8-sig").splitlines())
    assert (poor["verdict.status"], rich["verdict.status"]) == ("no", "yes")
    (missed,) = [line for line in done.out.splitlines() if "debt service" in line]
    assert missed.endswith("(run 1)")
    assert missed.removesuffix(" (run 1)") in poor["checks"]
    assert " yes " in done.out


def test_the_lenders_figures_have_columns(cli, tmp_path):
    debt = "finance.debt={target_dscr: 1.3, rate: 0.05, years: 10}"
    varied = ("--vary", "finance.debt.target_dscr=1.3,2.6", "-o", tmp_path / "runs.csv")
    cli("batch", "onshore", *SMALL, "--set", debt, *varied)
    loose, tight = csv.DictReader((tmp_path / "runs.csv").read_text("utf-8-sig").splitlines())
    assert float(loose["lending.loan"]) == pytest.approx(2 * float(tight["lending.loan"]))
    assert float(tight["lending.min_dscr.p50"]) == pytest.approx(2.6)
    assert tight["baseline.project_irr.mean"] == loose["baseline.project_irr.mean"]


def test_another_currency_is_warned_of_once_for_each_project(cli):
    varied = ("--vary", "currency=USD,EUR", "--vary", "farm.turbines=5,6")
    done = cli("batch", "offshore", "onshore", *varied, "--paths", 2)
    warnings = [line for line in done.err.splitlines() if "converts nothing" in line]
    assert (done.code, len(warnings)) == (0, 2)
    assert "onshore's sums in USD are taken to be in EUR" in warnings[1]
