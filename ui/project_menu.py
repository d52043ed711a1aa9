"""Opening and downloading projects."""

import re

import streamlit as st

from ui import fields, show, state
from windworth.errors import InputError
from windworth.project import Attachment, Project
from windworth.project.storage import open_uploads, project_archive, project_yaml


def project_menu(project: Project) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox(
            "Example",
            list(state.examples()),
            index=None,
            format_func=lambda name: state.examples()[name].name,
            placeholder="Open an example…",
            label_visibility="collapsed",
            width=300,
            **fields.synced("example", None, _open_example),
        )
        with st.popover("Open a project", icon=":material/upload_file:"):
            key = state.widget_key("open")
            st.file_uploader(
                "A downloaded project (.zip), or a .yaml file with the data files that it names",
                accept_multiple_files=True,
                key=key,
                on_change=_open,
                args=(key,),
            )
        _download(project)
        with st.popover("Name and settings", icon=":material/settings:"):
            _settings(project)


def file_stem(project: Project) -> str:
    return re.sub(r"\W+", "-", project.name).strip("-").lower()[:60] or "project"


def _open_example(name: str | None) -> None:
    if name:
        state.open_project(state.examples()[name])


def _open(key: str) -> None:
    uploads = [Attachment(file.name, file.getvalue()) for file in st.session_state[key] or ()]
    try:
        if uploads:
            state.open_project(open_uploads(uploads))
    except InputError as error:
        state.report(str(error))


def _download(project: Project) -> None:
    zipped = bool(project.file_keys())
    st.download_button(
        "Download the project",
        lambda: project_archive(project) if zipped else project_yaml(project),
        f"{file_stem(project)}.{'zip' if zipped else 'yaml'}",
        "application/zip" if zipped else "application/yaml",
        help="One file with every input, uploaded files included.",
        on_click="ignore",
        icon=":material/download:",
    )


def _settings(project: Project) -> None:
    fields.field("name")
    fields.fields("currency", "simulation.paths", "simulation.seed", columns=3)
    st.text_area(
        "Notes and sources",
        height=140,
        **fields.bound("description", project.description, lambda text: {"description": text}),
    )
    fields.problem("description")
    show.caption("Sources of randomness")
    fields.fields(
        *(f"simulation.randomness.{name}" for name, _ in project.simulation.randomness), columns=3
    )
