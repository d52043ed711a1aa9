from windworth.analysis.studies import run_study, study_introduction


def test_the_dinwoodie_cases_agree_and_the_weather_is_called_synthetic():
    rows = run_study("logistics")
    assert [row.quantity for row in rows if not row.agrees] == []
    assert sum("change in availability" in row.quantity for row in rows) == 14
    assert 94.1 <= rows[0].computed <= 96.9
    assert "synthetic weather" in study_introduction("logistics")
