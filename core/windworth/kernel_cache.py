"""Where the kernels' machine code is kept, and how it is loaded."""

import hashlib
import os
import pickle
import re
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import Any

import llvmlite.binding as llvm
import numba
from numba.core import caching
from numba.core.runtime import rtsys

_PACKAGE = Path(__file__).resolve().parent
_UNUSABLE = (OSError, EOFError, pickle.UnpicklingError)  # a folder, or a file cut short
_NO_BITCODE = llvm.parse_assembly("").as_bitcode()


@cache
def _source(file: Path) -> tuple[bytes, list[Path]]:
    """A module's text, and the modules of this package that it imports."""
    text = file.read_bytes()
    names = re.findall(r"(?m)^from windworth\.([\w.]+) import (\w*)", text.decode())
    paths = (f"{name}{tail}" for name, first in names for tail in ("", f".{first}"))
    files = (_PACKAGE / f"{path.replace('.', '/')}.py" for path in paths)
    return text, [found for found in files if found.is_file()]


@cache
def _fingerprint(file: Path) -> str:
    """Of a module and all that it imports: numba itself misses a change in a function called."""
    files = [file]
    for each in files:
        files += [other for other in dict.fromkeys(_source(each)[1]) if other not in files]
    return hashlib.sha256(b"".join(_source(each)[0] for each in files)).hexdigest()[:16]


def _folders() -> list[Path]:
    """Where machine code may be kept, the best first."""
    folders = [Path(numba.config.CACHE_DIR or _PACKAGE / "__pycache__")]  # type: ignore[attr-defined]
    with suppress(RuntimeError):  # A user may have no home.
        own = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
        folders.append(Path(own or Path.home() / ".cache", "windworth"))
    if data := os.environ.get("WINDWORTH_HOME"):  # All that a read-only container can write to.
        folders.append(Path(data, "kernels"))
    return folders


class _LoadedForCalling(caching.CompileResultCacheImpl):
    """A kernel is kept as machine code, and as bitcode for other kernels to be compiled with.

    Reading the bitcode is half of the time to load it, so that waits until one is.
    """

    def rebuild(self, context: Any, payload: Any) -> Any:
        (name, kind, (machine_code, bitcode)), function, *rest = payload
        context.codegen()._engine._defined_symbols.add(function.llvm_cpython_wrapper_name)
        without = (name, kind, (machine_code, _NO_BITCODE))
        loaded = super().rebuild(context, (without, function, *rest))
        loaded.library._get_module_for_linking = cache(partial(llvm.parse_bitcode, bitcode))
        return loaded


class KernelCache(caching.NullCache):
    """Loads from any folder that has the code, read-only or not, and saves to the first that can.

    With nowhere to write, each process compiles for itself.
    """

    def __init__(self, function: Callable[..., Any], allocates: bool) -> None:
        self._function, self._allocates = function, allocates

    def load_overload(self, signature: Any, context: Any) -> Any:
        # Numba's own method first imports its whole compiler, which doubles a command's start-up.
        # Loading needs at most the allocator, as long as no kernel hashes a string.
        if self._allocates:
            rtsys.initialize(context)
        for folder in _folders():
            with suppress(*_UNUSABLE):
                if found := self._in(folder, signature)._load_overload(signature, context):
                    return found
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        for folder in _folders():
            with suppress(*_UNUSABLE):
                self._in(folder, signature).save_overload(signature, compiled)
                return

    def _in(self, folder: Path, signature: Any) -> Any:
        """Each signature has its own files, so that processes can compile side by side."""
        path = str(folder / _fingerprint(Path(self._function.__code__.co_filename)))

        class Locator(caching.InTreeCacheLocator):
            @classmethod
            def from_function(cls, function: Any, file: str) -> Any:
                return cls(function, file)  # Numba's own refuses a folder that is read-only.

            def get_cache_path(self) -> str:
                return path

            def get_disambiguator(self) -> str:
                return hashlib.sha256(str(signature).encode()).hexdigest()[:8]

        class Place(_LoadedForCalling):
            _locator_classes = (Locator,)  # type: ignore[assignment]

        class Cache(caching.FunctionCache):
            _impl_class = Place

        return Cache(self._function)
