def test_differences_come_first_with_their_reason(open_page):
    page = open_page("pages/validation.py", kept={"study": "condition-monitoring"})
    differing, agreeing = (table.value for table in page.app.dataframe)
    assert "9 of 11 figures agree" in page.text
    assert set(differing["Note"]) == {"1"}
    assert "Note 1. The report also writes" in page.text
    assert "357,271.76" in set(agreeing["Computed"])
    page.set("study", "loss-trends")
    assert "501,609.17" in set(page.app.dataframe[1].value["Computed"])


def test_it_opens_on_a_quick_study(open_page):
    page = open_page("pages/validation.py")
    assert page.widget("study").value == "finance" and "figures agree" in page.text
