"""Changes to a project's plain data by dotted key."""

import re
from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel

from windworth.errors import InputError
from windworth.project.keys import KeyInfo, describe, split_key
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
    _carry_distributions(root, data, changed, overrides)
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


def _effective(root: type[BaseModel], data: Any, key: str) -> Any:
    """The key's value in plain data, with defaults filled in; None if it has none."""
    parts, node = split_key(key), data
    for depth, part in enumerate(parts, start=1):
        if isinstance(node, list) and part.isdecimal() and int(part) < len(node):
            node = node[int(part)]
        elif isinstance(node, dict):
            node = (
                plain(describe(root, parts[:depth]).default)
                if node.get(part) is None
                else node[part]
            )
        else:
            return None
    return node


def _carry_distributions(
    root: type[BaseModel],
    before: Mapping[str, Any],
    after: dict[str, Any],
    overrides: Mapping[str, Any],
) -> None:
    """Keep distributions and ranges in step with the keys that they belong to.

    Draws replace a key's value, so a new value under an old distribution would change nothing.
    The distribution is scaled with the value instead, and goes when its key goes.
    """
    for section in ("uncertainty", "sensitivity.ranges"):
        spreads = _effective(root, after, section)
        if not isinstance(spreads, dict):
            continue
        carried = {}
        for key, spread in spreads.items():
            own = f"{section}.{key}"
            if any(_covers(name, own) or _covers(own, name) for name in overrides):
                carried[key] = spread
                continue
            try:
                for new_key, moved in _carried(root, before, after, key, spread).items():
                    carried.setdefault(new_key, moved)
            except (TypeError, ValueError):  # Validation will name whatever is wrong.
                carried[key] = spread
        spreads.clear()
        spreads.update(carried)


def _carried(
    root: type[BaseModel], before: Any, after: Any, key: str, spread: Any
) -> dict[str, Any]:
    """The spread under the key that it now belongs to; empty if that is gone."""
    new_key = _renumbered(root, before, after, key)
    if new_key is None:
        return {}
    old, new = _effective(root, before, key), _effective(root, after, new_key)
    if new is None and old is not None:
        return {}
    if old != new:
        spread = _moved(dict(spread), float(old), float(new), describe(root, split_key(key)))
    return {new_key: spread}


def _renumbered(root: type[BaseModel], before: Any, after: Any, key: str) -> str | None:
    """The key of a list's entry after others have come or gone; None if it went itself."""
    place = re.fullmatch(r"(.+?)\.(\d+)(\..+)", key)
    if place is None:
        return key
    old, new = _effective(root, before, place[1]), _effective(root, after, place[1])
    index = int(place[2])
    if not (isinstance(old, list) and isinstance(new, list) and index < len(old)):
        return key
    if new[index : index + 1] == [old[index]]:
        return key
    if old[index] in new and old.count(old[index]) == 1:
        return f"{place[1]}.{new.index(old[index])}{place[3]}"
    return None if len(new) < len(old) and all(entry in old for entry in new) else key


def _covers(outer: str, inner: str) -> bool:
    return f"{inner}.".startswith(f"{outer}.")


def _moved(spread: dict[str, Any], old: float, new: float, info: KeyInfo) -> dict[str, Any]:
    """In proportion where that is possible, and otherwise by the difference."""
    # Scaling a range to zero would lose it for good, and it changes no result by itself.
    back_inside = old == 0 and spread.get("low", new) <= new <= spread.get("high", new)
    if "distribution" not in spread and (new == 0 or back_inside):
        return spread
    in_proportion = old != 0 and new / old >= 0
    for name in set(ALL_PARAMETERS) & set(spread):
        value = float(spread[name])
        if name == "deviation":
            spread[name] = value * new / old if in_proportion else value
        elif info.low is not None and info.high is not None:
            moved = value / old * new if in_proportion else value + new - old
            spread[name] = min(max(moved, info.low), info.high)
    if new == 0 and spread.get("distribution") == "lognormal":
        spread["distribution"] = "normal"
    return spread
