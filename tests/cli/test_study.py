from windworth.analysis.studies import STUDY_TITLES


def test_json_rows(cli):
    rows = cli("study", "loss-trends", "--json").json["rows"]
    assert {"study", "quantity", "published", "computed", "agrees", "note"} <= set(rows[0])
    assert (rows[0]["study"], rows[0]["published"], rows[0]["agrees"]) == (
        "loss-trends",
        501_609.17,
        True,
    )


def test_text_refers_to_its_notes(cli):
    out = cli("study", "condition-monitoring").out
    assert "9 of 11 agree" in out
    assert "1. The report also writes" in out


def test_an_unknown_name_lists_the_studies(cli):
    result = cli("study", "wake")
    assert result.code == 2
    assert all(name in result.err for name in STUDY_TITLES)
