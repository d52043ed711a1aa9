from windworth.analysis.studies import run_study


def test_every_line_agrees_with_sam():
    rows = run_study("finance")
    assert [row.quantity for row in rows if not row.agrees] == []
    found = {row.quantity: row.computed for row in rows}
    assert round(found["NPV, 60% debt"]) == 12_314_449
    assert round(found["NPV, no debt"]) == -23_715_510
    assert round(found["Minimum DSCR, 60% debt"], 4) == 1.6512
