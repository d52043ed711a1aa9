"""YAML text to plain data and back, with errors that give the line."""

import re
from typing import Any

import yaml
from charset_normalizer import from_bytes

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
    if len(text) > _MAX_BYTES:
        raise InputError(f"It is over {_MAX_BYTES // 10**6} MB, too large for a project file.")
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
    return yaml.safe_dump(
        data, sort_keys=False, allow_unicode=True, default_flow_style=None, width=100
    )


def _decode(data: bytes) -> str:
    for encoding in (
        ("utf-16",) if data[:2] in (b"\xff\xfe", b"\xfe\xff") else ("utf-8-sig", "cp1252")
    ):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\x00" not in text:
            return text
    return str(from_bytes(data).best() or "\x00")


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
