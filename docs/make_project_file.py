"""Writes the key tables of project-file.md from the schema: `python docs/make_project_file.py`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, get_origin

from windworth.project import Project
from windworth.project.keys import KeyInfo, field_info, is_section, item_type

PAGE = Path(__file__).with_name("project-file.md")
MARK = "<!-- Generated from the schema by docs/make_project_file.py. -->"
_HEADER = "| Key | Values | Default | Meaning |\n|---|---|---|---|"


def _values(info: KeyInfo) -> str:
    if info.low is not None:
        ends = (
            f"{end:,.16g}" if abs(end) < 1e7 else f"{end:.0e}" for end in (info.low, info.high or 0)
        )
        return f"{' to '.join(ends)} {info.unit}".strip() + " †" * info.uncertain
    if info.choices:
        return ", ".join(f"`{choice}`" for choice in info.choices)
    kinds: dict[Any, str] = {bool: "true, false", str: "text", tuple: "list", dict: "by name"}
    return kinds.get(get_origin(info.kind) or info.kind, "section")


def _default(info: KeyInfo) -> str:
    if info.required:
        return "required"
    simple = isinstance(info.default, bool | int | float | str) and info.default != ""
    return (
        f"`{str(info.default).lower() if isinstance(info.default, bool) else info.default}`"
        if simple
        else ""
    )


def _rows(section: Any, prefix: str, seen: dict[Any, str], root: str) -> Iterator[str]:
    """A kind of section that recurs is listed once."""
    for name, field in section.model_fields.items():
        info = field_info(field)
        inner, key = item_type(info.kind) or info.kind, prefix + name
        again = f" Keys as in `{seen[inner]}`." if inner in seen else ""
        yield f"| `{key}` | {_values(info)} | {_default(info)} | {info.title}. {info.help}{again} |"
        if is_section(inner) and not again:
            seen[inner] = f"{root}.{key}"
            step = {dict: ".NAME.", tuple: ".N."}.get(get_origin(info.kind), ".")
            yield from _rows(inner, key + step, seen, root)


def page_text() -> str:
    seen: dict[Any, str] = {}
    top, sections = [], []
    for name, field in Project.model_fields.items():
        info = field_info(field)
        inner = item_type(info.kind) or info.kind
        if is_section(inner):
            rows = "\n".join(_rows(inner, "" if inner is info.kind else "KEY.", seen, name))
            need = " Required." * info.required
            sections.append(f"### `{name}`\n\n{info.help}{need}\n\n{_HEADER}\n{rows}")
        else:
            top.append(f"| `{name}` | {_values(info)} | {_default(info)} | {info.help} |")
    written = PAGE.read_text(encoding="utf-8").partition(MARK)[0]
    return "\n\n".join([written + MARK, "\n".join([_HEADER, *top]), *sections]) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page_text(), encoding="utf-8")
