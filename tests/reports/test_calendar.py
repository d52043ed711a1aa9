import csv

from tests.analysis.service_plan.cases import case
from windworth.analysis.service_plan import plan_service
from windworth.reports.calendar import schedule_csv, schedule_ical


def schedule_with(*names):
    positions = [{"name": name, "x_m": 500 * at, "y_m": 0} for at, name in enumerate(names)]
    changes = {"farm": {"layout": {"positions": positions}}, "name": "Læsø; " + "å" * 80}
    return plan_service(case(max_turbines=1, overrides=changes), "in-order")


def test_csv_lists_the_visits_and_names_stay_text():
    rows = list(
        csv.reader(schedule_csv(schedule_with("=1+1", "B")).decode("utf-8-sig").splitlines())
    )
    assert rows == [
        ["turbine", "window", "start_day", "first_date", "last_date"],
        ["'=1+1", "0", "1", "2023-01-01", "2023-01-02"],
        ["B", "0", "3", "2023-01-03", "2023-01-04"],
    ]


def test_icalendar_has_whole_day_events_with_escaped_and_folded_text():
    content = schedule_ical(schedule_with("A,1\\\r\nEND:VEVENT", "B"))
    assert all(len(line) <= 75 and line.decode() for line in content.split(b"\r\n")[:-1])
    lines = content.decode().replace("\r\n ", "").split("\r\n")
    assert (lines[0], lines[-2], lines.count("END:VEVENT")) == (
        "BEGIN:VCALENDAR",
        "END:VCALENDAR",
        2,
    )
    assert (
        r"SUMMARY:Service A\,1\\\nEND:VEVENT" in lines and r"LOCATION:Læsø\; " + "å" * 80 in lines
    )
    assert "DTSTART;VALUE=DATE:20230103" in lines and "DTEND;VALUE=DATE:20230105" in lines
    assert len({line for line in lines if line.startswith("UID:")}) == 2
