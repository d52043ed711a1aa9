"""Each published figure beside the one computed now."""

import pandas as pd
import streamlit as st

from ui import fields, frame, runs, show
from windworth.analysis.studies import STUDY_TITLES, StudyRow, run_study, study_introduction
from windworth.analysis.studies.rows import figure_text, numbered_notes

MOST_ROWS_SHOWN = 20
FIRST_STUDY = "finance"  # It is computed at once, so the page opens with figures on it.


def verdict(agreeing: list[StudyRow], total: int) -> None:
    loose = sum(row.criterion == "same finding" for row in agreeing)
    how = f", {loose} of them only in the finding and not necessarily in size" * bool(loose)
    if len(agreeing) < total:
        others = "The notes say why the others do not."
        show.answer(f"{len(agreeing)} of {total} figures agree{how}. {others}")
    else:
        show.answer(f"All {total} figures agree{how}.", None if loose else True)


def comparison(rows: list[StudyRow], notes: dict[str, int]) -> None:
    table = pd.DataFrame(
        {
            "Quantity": row.quantity,
            "Published": figure_text(row.published, row.decimals),
            "Computed": figure_text(row.computed, row.decimals),
            "Unit": row.unit,
            "Test": row.criterion,
            "Note": str(notes.get(row.note, "")),
        }
        for row in rows
    )
    if not table["Note"].any():
        table = table.drop(columns="Note")
    right = st.column_config.TextColumn(alignment="right")
    height = "content" if len(rows) <= MOST_ROWS_SHOWN else 35 * (MOST_ROWS_SHOWN + 1)
    # Left to itself, the table sizes this column on a few rows and cuts the others off.
    wide = st.column_config.TextColumn(width=20 + 6 * max(len(row.quantity) for row in rows))
    config = {"Quantity": wide, "Published": right, "Computed": right}
    show.table(table, column_config=config, height=height)
    used = {row.note for row in rows}
    for note, number in notes.items():
        if note in used:
            show.caption(f"Note {number}. {note}")


frame.page("Validation", "Does the model give the published figures, and if not, why not?")
name = st.segmented_control(
    "Study",
    sorted(STUDY_TITLES, key=lambda study: study != FIRST_STUDY),
    format_func=STUDY_TITLES.__getitem__,
    required=True,
    label_visibility="collapsed",
    **fields.remembered("study", FIRST_STUDY),
)
st.markdown(show.plain(" ".join(study_introduction(name).split())))

with show.guard():
    found = runs.cached("study", name, lambda progress: run_study(name, progress), "Computing")
    differing = [row for row in found if not row.agrees]
    agreeing = [row for row in found if row.agrees]
    numbers = numbered_notes(differing + agreeing)
    verdict(agreeing, len(found))
    for title, part in (("Where they differ", differing), ("Where they agree", agreeing)):
        if part:
            st.subheader(title, anchor=False)
            comparison(part, numbers)
    show.download_csv(
        "Download as CSV", pd.DataFrame(found).drop(columns="decimals"), f"{name}.csv"
    )
