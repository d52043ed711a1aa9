"""Pushing a page's inputs to the ends of their ranges."""

import re

NOT_A_NUMBER = re.compile(r"(?<![a-z])(nan|inf)(?![a-z])", re.IGNORECASE)


def ends(widget):
    """The values to try: both limits and an empty field, or every other choice."""
    if widget.type == "number_input":
        emptied = [] if widget.proto.required else [None]
        return [value for value in (widget.min, widget.max) if value is not None] + emptied
    if widget.type in ("toggle", "checkbox"):
        return [not widget.value]
    if widget.type == "slider" and isinstance(widget.value, int | float):
        return [type(widget.value)(limit) for limit in (widget.min, widget.max)]
    return []


def inputs(page):
    """(name, value) for every push that the page offers as it stands."""
    return [
        (widget.key.partition(":")[2], value)
        for widget in page.app.main
        if ":" in str(getattr(widget, "key", "")) and not getattr(widget, "disabled", True)
        for value in ends(widget)
        if value != widget.value
    ]


def push(page, name, value):
    """Sets one input, checks the page, and puts the project back for the next."""
    project, kept = page.project, dict(page.app.session_state["kept"])
    try:
        page.set(name, value)
        shown = "\n".join([page.text, *page.figures.values()])
        assert not NOT_A_NUMBER.search(shown), f"{name} = {value}: {shown}"
        page.widget(name)  # It is still there, so the user can go back.
    finally:
        page.app.session_state["project"] = project
        page.app.session_state["kept"] = kept
