"""YAML text to plain data and back, with errors that give the line."""

import copy
import re
from functools import lru_cache
from typing import Any

import yaml

from windworth.errors import InputError

_MAX_BYTES = 2_000_000
_MAX_VALUES = 200_000


class _Loader(yaml.SafeLoader):
    """Refuses a repeated key, which YAML would let overwrite the first in silence."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value != "<<":
                if key.value in seen:
                    raise yaml.MarkedYAMLError(
                        problem=f"{key.value} is given twice", problem_mark=key.start_mark
                    )
                seen.add(key.value)
                key.tag = "tag:yaml.org,2002:str"
        return super().construct_mapping(node, deep)


# YAML 1.1 reads 010 as eight, and 1:30 as ninety. Nobody means that, nor a date as a name.
_Loader.add_constructor(
    "tag:yaml.org,2002:int",
    lambda _, node: int(node.value) if re.fullmatch(r"[-+]?\d+(_\d+)*", node.value) else node.value,
)
_Loader.add_constructor("tag:yaml.org,2002:timestamp", lambda _, node: node.value)


def parse_yaml(text: str | bytes) -> Any:
    """Plain data from YAML. Text that is malformed or too large is an `InputError`."""
    if len(text) > _MAX_BYTES:
        raise InputError(f"It is over {_MAX_BYTES // 10**6} MB, too large for a project file.")
    return copy.deepcopy(_parsed(text))


@lru_cache(2)
def _parsed(text: str | bytes) -> Any:
    """Remembered, as a run reads its example again to see which values are still the example's."""
    try:
        loader = _Loader(_decode(text) if isinstance(text, bytes) else text)
        node = loader.get_single_node()
        if node is None:
            return None
        _check_size(node)
        return loader.construct_document(node)
    except yaml.MarkedYAMLError as error:
        line = f"Line {error.problem_mark.line + 1}: " if error.problem_mark else ""
        raise InputError(
            f"{line}{error.problem}. Check the indentation (spaces, not tabs), colons and brackets."
        ) from None
    except InputError:
        raise
    except (yaml.YAMLError, RecursionError, ValueError, KeyError):
        raise InputError("It is not YAML text. Choose a project's .yaml or .zip file.") from None


def dump_yaml(data: Any) -> str:
    """Plain data as YAML, with its keys in their own order."""
    return yaml.safe_dump(
        data, sort_keys=False, allow_unicode=True, default_flow_style=None, width=100
    )


def _decode(data: bytes) -> str:
    """YAML is Unicode. Windows' Western code page, whose accents stand singly, is taken too."""
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    if b"\x00" in data or not re.search(rb"[\x80-\xff]{3}|[\xc2\xc3][\x80-\xbf]", data):
        return data.decode("cp1252")
    raise InputError(f"Line {line} is not in UTF-8. Save the file again with that encoding.")


def _check_size(root: yaml.Node) -> None:
    """Aliases let a small file stand for an endless one, so count values as they expand."""
    waiting, count = [root], 0
    while waiting:
        node = waiting.pop()
        if isinstance(node, yaml.MappingNode):
            children = [value for _, value in node.value]
        else:
            children = node.value if isinstance(node, yaml.SequenceNode) else []
        count += len(children)
        if count > _MAX_VALUES:
            raise InputError(f"It expands to over {_MAX_VALUES:,} values. Remove its aliases.")
        waiting.extend(children)
