import numpy_financial as npf
import pytest

from windworth.analysis.studies import run_study


def test_the_engine_gives_the_optimus_figures():
    rows = {row.quantity: row for row in run_study("condition-monitoring")}
    assert rows["NPV at 1%, cash"].computed == pytest.approx(357_271.76, abs=0.005)
    assert rows["NPV at 5%, cash"].computed == pytest.approx(210_312.73, abs=0.005)
    assert [rows[f"Payback year at {rate}%"].computed for rate in (1, 5)] == [5, 6]
    payment = npf.pmt(0.06, 10, 117_704.808)
    loan = npf.npv(0.05, [0] + [26_320.97613 + payment] * 10 + [26_320.97613] * 10)
    assert rows["NPV at 5%, ten-year loan at 6%"].computed == pytest.approx(loan, abs=0.005)
    assert all(row.agrees != ("other formula" in name) for name, row in rows.items())
