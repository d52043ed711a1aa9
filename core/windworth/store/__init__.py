"""Saved work: projects, their uploads and their named scenarios, in one SQLite file."""

from windworth.store.database import StoreError
from windworth.store.desk import Desk
from windworth.store.work import MAX_SCENARIOS, Listed, Store, StoreLimits, Work, new_token

__all__ = [
    "MAX_SCENARIOS",
    "Desk",
    "Listed",
    "Store",
    "StoreError",
    "StoreLimits",
    "Work",
    "new_token",
]
