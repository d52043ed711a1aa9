from windworth.project import Project, load_project

PAGE = "pages/reliability.py"
KEY = "reliability.logistics"
SMALL = {"farm.turbines": 10, "finance.life_years": 3, "simulation.paths": 4}


def example(name, overrides=None):
    return Project.from_data(load_project(name, SMALL | (overrides or {})).to_data())


def test_the_switch_gives_a_project_a_fleet_that_runs(open_page):
    page = open_page(PAGE, example("offshore", {"site.synthetic_weather": None}))
    assert "stands still" not in page.text
    page.set(f"switch:{KEY}", True)
    assert page.errors == []
    assert page.project.get("reliability.components.blade.repair_hours") == 7 * 8
    assert "stands still" in page.text and "synthetic weather" in page.text


def test_a_fleet_that_is_switched_off_comes_back_with_its_measure(open_page):
    project = example("offshore-logistics")
    page = open_page(PAGE, project).set(f"switch:{KEY}", False)
    assert (page.project.get(KEY), page.project.measures.names, page.errors) == (None, (), [])
    page.set(f"switch:{KEY}", True)
    assert page.project.to_data() == project.to_data()


def test_too_few_technicians_are_refused_by_name_and_the_project_is_kept(open_page):
    page = open_page(PAGE, example("offshore-logistics")).set(f"{KEY}.technicians", 4)
    assert "major_replacement needs 5 technicians" in page.errors[0]
    assert page.project.get(f"{KEY}.technicians") == 20


def test_one_end_of_a_shift_that_was_left_out_can_be_edited(open_page):
    page = open_page(PAGE, example("offshore-logistics", {f"{KEY}.shift": None}))
    page.set(f"{KEY}.shift.start_hour", 6)
    assert dict(page.project.get(f"{KEY}.shift")) == {"start_hour": 6, "end_hour": 24}


def test_the_timeline_follows_a_life_that_is_shortened(open_page):
    page = open_page(PAGE, example("offshore-logistics"))
    page.set("timeline year", 3).set("timeline month", "December").set("timeline arm", True)
    page.app.session_state["project"] = page.project.with_overrides({"finance.life_years": 2})
    assert page.run().widget("timeline year").value == 2


def test_a_fleet_with_nothing_to_do_is_shown(open_page):
    idle = {"reliability.components": {}, "reliability.service": None}
    page = open_page(PAGE, example("offshore-logistics", idle))
    assert "No turbine stops" in page.text and "nan" not in page.text.lower().split()
