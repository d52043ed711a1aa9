"""How numerical kernels are compiled."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast

import numba
from numba.core import compiler, compiler_machinery, event, ir, types
from numba.core.extending import intrinsic
from numba.core.typed_passes import NopythonTypeInference

from windworth.kernel_cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile to machine code that is cached on disk and runs without the interpreter's lock."""
    return _compiled(function, allocates=True)


def inner_kernel(function: Function) -> Function:
    """A `kernel` that allocates no arrays, and in which no computed index is negative.

    Its caller hands it scratch space. It can then do without reference counting, which costs more
    than the arithmetic when small functions pass tuples of arrays to each other, and without
    testing whether an index counts from the end. It also loads sooner, so every kernel of a plain
    run is one.
    """
    return _compiled(
        function,
        allocates=False,
        forceinline=True,
        fastmath={"contract"},  # A product may be added in one step, without rounding it first.
        pipeline_class=_InnerCompiler,
    )


def _without_a_branch(typing: Any, condition: Any, if_true: Any, if_false: Any) -> Any:
    def build(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        chosen = builder.select(*arguments)
        chosen.set_metadata("unpredictable", builder.module.add_metadata([]))
        return chosen

    kind = typing.unify_types(if_true, if_false)
    return kind(numba.boolean, kind, kind), build


pick: Callable[[bool, int, int], int] = cast(Any, intrinsic(_without_a_branch))
"""In a kernel, `if_true if condition else if_false` where the condition is a matter of chance.

It compiles without a branch, which the processor would guess wrong half of the time."""


@contextmanager
def on_compiling(report: Callable[[], object]) -> Iterator[None]:
    """Call `report` each time that a function has been compiled, and not just loaded."""

    class Listener(event.Listener):
        def on_start(self, _: object) -> None:
            pass

        def on_end(self, _: object) -> None:
            report()

    with event.install_listener("numba:compile", Listener()):
        yield


def _compiled(function: Function, allocates: bool, **options: Any) -> Function:
    # No kernel is called from C, and without that wrapper it compiles sooner.
    options |= {"no_cfunc_wrapper": True, "_nrt": allocates}
    dispatcher: Any = numba.njit(nogil=True, error_model="numpy", **options)(function)
    dispatcher._cache = KernelCache(function, allocates)
    return cast(Function, dispatcher)


@compiler_machinery.register_pass(mutates_CFG=False, analysis_only=False)
class _CountFromTheStart(compiler_machinery.FunctionPass):
    """Has each computed index into an array taken as unsigned. A written -1 stays as it is."""

    _name = "windworth_count_from_the_start"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        for node, signature in list(state.calltypes.items()):
            indexes = isinstance(node, ir.SetItem) or getattr(node, "op", "") == "getitem"
            if indexes and isinstance(signature.args[0], types.Array):
                array, index, *value = signature.args
                del state.calltypes[node]
                state.calltypes[node] = signature.replace(args=(array, _unsigned(index), *value))
        return True


def _unsigned(index: Any) -> Any:
    if isinstance(index, types.BaseTuple):
        return types.Tuple([_unsigned(part) for part in cast(Any, index)])
    return types.uintp if isinstance(index, types.Integer) else index


class _InnerCompiler(compiler.CompilerBase):
    def define_pipelines(self) -> list[Any]:
        passes = compiler.DefaultPassBuilder.define_nopython_pipeline(self.state)
        passes.add_pass_after(_CountFromTheStart, NopythonTypeInference)
        passes.finalize()
        return [passes]
