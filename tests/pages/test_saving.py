"""Saved work on the pages. What needs a cookie or a real address is in tests/browser."""

import pytest
from streamlit.testing.v1 import AppTest

from tests.support import ROOT, small_project
from windworth.store import Store, Work


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setenv("WINDWORTH_HOME", str(tmp_path / "home"))
    return Store(tmp_path / "home")


def visit(id):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=180)
    app.query_params["project"] = id
    assert not app.run().exception
    return app


def address(page):
    id = page.app.query_params["project"]
    return id if isinstance(id, str) else id[0]


def open_menu(page):
    page.app.session_state["saving"] = True
    return page.run()


def test_looking_saves_nothing_and_edits_share_one_address(open_page, store):
    page = open_page("app.py", small_project())
    assert not store.folder.exists()
    first = address(page.set("simulation.seed", 5))
    assert address(page.set("simulation.seed", 6)) == first
    assert visit(first).session_state["project"].simulation.seed == 6


def test_another_project_gets_its_own_address_and_so_does_undoing_that(open_page, store):
    page = open_page("app.py", small_project()).set("name", "Mine")
    mine = address(page)
    example = address(page.set("example", "onshore"))
    back = address(page.click("Undo"))
    names = [store.load(id, "")[0].project.name for id in (mine, example, back)]
    assert names[0] == names[2] == "Mine" != names[1]


def test_an_unknown_address_gives_a_message_and_the_example(store):
    app = visit("0" * 32)
    assert "No project is saved at this address" in app.warning[0].value
    assert app.metric


def test_a_visitor_is_told_that_the_project_is_shared(store):
    id = store.create("another", Work(small_project({"name": "Theirs"}))).id
    app = visit(id)
    assert app.session_state["project"].name == "Theirs"
    assert any("your own copy" in caption.value for caption in app.caption)


def test_a_folder_that_cannot_be_written_keeps_the_edit_and_saves_it_later(open_page, store):
    store.folder.write_text("a file in the folder's place")
    page = open_page("app.py", small_project()).set("simulation.seed", 5)
    assert "not being saved" in page.text
    assert "NPV" in page.figures
    store.folder.unlink()
    assert "not being saved" not in page.run().text
    assert store.load(address(page), "")[0].project.simulation.seed == 5


def test_a_project_is_saved_by_name_and_deleted_after_a_question(open_page, store):
    page = open_menu(open_page("app.py", small_project()))

    def click(label):
        page.app.session_state["saving"] = True
        return page.click(label)

    page.widget("save as:Wind farm").set_value("North *bank*")
    id = address(click("Save by name"))
    work = store.load(id, "")[0]
    assert (work.project.name, work.expires) == ("North *bank*", False)
    click("Delete")
    assert store.load(id, "")
    click("Delete for good")
    assert "No project is saved" in visit(id).warning[0].value


def test_an_oversized_run_is_refused_with_the_limit(open_page, monkeypatch):
    monkeypatch.setenv("WINDWORTH_MAX_RESULT_MB", "1")
    page = open_page("app.py", small_project({"simulation.paths": 5000}))
    # A path keeps 14 rows of 22 years and 60 figures, of 8 bytes each.
    assert f"limited to {10**6 // (8 * (14 * 22 + 60))} paths" in page.errors[0]
    assert not page.figures
