"""Remembers what was read, because every run asks for its files again."""

import threading
from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import wraps
from typing import ParamSpec, TypeVar

import numpy as np
from cachetools import LRUCache, cached

from windworth.project import Attachment, ReadChoices

_BUDGET_BYTES = 512 << 20
_LEAST_BYTES = 2 << 20  # What even a small record counts for, which bounds their number.

Arguments = ParamSpec("Arguments")
Record = TypeVar("Record")


def _arrays(record: object) -> Iterator[np.ndarray]:
    for value in vars(record).values():
        for item in value.values() if isinstance(value, Mapping) else [value]:
            if isinstance(item, np.ndarray):
                yield item


def _size(record: object) -> int:
    return min(_BUDGET_BYTES, _LEAST_BYTES + sum(array.nbytes for array in _arrays(record)))


def _plain(value: object) -> Hashable:
    if isinstance(value, Attachment):
        return value.name, value.digest  # Not the attachment, whose bytes would stay in memory.
    return value.model_dump_json() if isinstance(value, ReadChoices) else value


_records: LRUCache = LRUCache(_BUDGET_BYTES, getsizeof=_size)
_lock = threading.Lock()


def remembered(read: Callable[Arguments, Record]) -> Callable[Arguments, Record]:
    """Caches a reader. The record's arrays are shared from then on, so they become read-only."""

    def key(*values: object, **named: object) -> Hashable:
        return read, *map(_plain, values), *((name, _plain(named[name])) for name in sorted(named))

    @wraps(read)
    def read_and_freeze(*values: Arguments.args, **named: Arguments.kwargs) -> Record:
        record = read(*values, **named)
        for array in _arrays(record):
            array.flags.writeable = False
        return record

    return cached(_records, key=key, lock=_lock)(read_and_freeze)
