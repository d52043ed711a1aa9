"""Changes to a project's plain data by dotted key."""

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel

from windworth.errors import InputError
from windworth.project.keys import describe, split_key
from windworth.project.uncertainty import ALL_PARAMETERS


def plain(value: Any) -> Any:
    """A deep copy made of dicts, lists and Python's own numbers."""
    if isinstance(value, BaseModel):
        return value.model_dump(mode="json", exclude_unset=True, exclude_none=True)
    if isinstance(value, Mapping):
        return {name: plain(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value.tolist() if hasattr(value, "tolist") else value


def apply_overrides(
    root: type[BaseModel], data: Mapping[str, Any], overrides: Mapping[str, Any]
) -> dict[str, Any]:
    """`data` with each key set: a mapping replaces the whole value, and None removes the key."""
    changed = plain(data)
    for key, value in overrides.items():
        parts = split_key(key)
        describe(root, parts)
        _put(changed, parts, plain(value), key)
    _carry_distributions(data, changed, overrides)
    return changed


def _put(node: Any, parts: list[str], value: Any, key: str) -> None:
    name: Any = parts[0]
    if isinstance(node, list):
        if not name.isdecimal() or int(name) >= len(node):
            raise InputError(f"{key}: the list has {len(node)} entries, counted from 0.")
        name = int(name)
    elif not isinstance(node, dict):
        raise InputError(f"{key} cannot be set, because what holds {name} is not a section.")
    elif node.get(name) is None:
        if value is None:
            return
        node[name] = {}
    if len(parts) > 1:
        _put(node[name], parts[1:], value, key)
    elif value is None:
        del node[name]
    else:
        node[name] = value


def _get(node: Any, key: str) -> Any:
    for part in split_key(key):
        if isinstance(node, list) and part.isdecimal() and int(part) < len(node):
            node = node[int(part)]
        else:
            node = node.get(part) if isinstance(node, dict) else None
    return node


def _carry_distributions(
    before: Mapping[str, Any], after: dict[str, Any], overrides: Mapping[str, Any]
) -> None:
    """Keep distributions and ranges in step with the keys that they belong to.

    Draws replace a key's value, so a new value under an old distribution would change nothing.
    The distribution is scaled with the value instead, and goes when its key's section goes.
    """
    for section in ("uncertainty", "sensitivity.ranges"):
        spreads = _get(after, section)
        for key in list(spreads) if isinstance(spreads, dict) else []:
            own = f"{section}.{key}"
            if any(_covers(name, own) or _covers(own, name) for name in overrides):
                continue
            old, new = _get(before, str(key)), _get(after, str(key))
            if new is None and old is not None:
                del spreads[key]
            elif old != new and isinstance(spreads[key], dict):
                spreads[key] = _moved(spreads[key], old, new)


def _covers(outer: str, inner: str) -> bool:
    return f"{inner}.".startswith(f"{outer}.")


def _moved(spread: dict[str, Any], old: Any, new: Any) -> dict[str, Any]:
    moved = dict(spread)
    try:
        old, new = float(old), float(new)
        for name in set(ALL_PARAMETERS) & set(spread):
            if old * new > 0:
                moved[name] = float(spread[name]) * new / old
            elif name != "deviation":
                moved[name] = new if new == 0 else float(spread[name]) + new - old
            elif new == 0:
                moved[name] = 0.0
    except (TypeError, ValueError):
        return spread  # Validation names the value that is no number.
    return moved
