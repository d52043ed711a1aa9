"""Running chunks on a Dask cluster."""

import logging
import operator
import pickle
import re
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from functools import partial
from importlib.metadata import version
from typing import Any
from weakref import WeakKeyDictionary

from windworth.errors import InputError
from windworth.simulation.pool import Runner

WAIT_SECONDS = 10

_FETCH_SECONDS = 300


@contextmanager
def cluster(address: str, workers: int | None = None) -> Iterator[Runner]:
    """A runner on the scheduler at `address`. `workers` defaults to all of its threads."""
    with _connect(address) as client:
        _check_workers(client, address)
        yield Runner(workers or 2 * sum(client.nthreads().values()), _Executor(client, address))


class _Executor(Executor):
    """Sends a job's model once, however many chunks it has.

    The model goes as a task and not as scattered data, so that Dask can make it again when the
    worker that held it is lost.
    """

    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._sent: WeakKeyDictionary[Callable[..., Any], Any] = WeakKeyDictionary()

    def submit(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        self._check()
        send = partial(self._client.submit, pure=False)
        if function not in self._sent:
            self._sent[function] = send(pickle.loads, pickle.dumps(function))
        return _Chunk(send(operator.call, self._sent[function], *args, **kwargs), self._check)

    def _check(self) -> None:
        if self._client.status != "running":
            raise InputError(f"The scheduler at {self._address} was lost. Run the rest again.")


class _Chunk(Future[Any]):
    """A task, as `Runner` uses it. Dask's own executor hangs when its scheduler is lost."""

    def __init__(self, task: Any, check: Callable[[], None]) -> None:
        super().__init__()
        self._task, self._check = task, check

    def result(self, timeout: float | None = None) -> Any:
        while not self._task.done():
            self._check()
            time.sleep(0.005)
        try:
            return self._task.result(timeout or _FETCH_SECONDS)
        finally:
            self._check()

    def cancel(self) -> bool:
        self._task.release()
        return True


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask, which comes with the cluster extra. "
            'In Windworth\'s folder, run: pip install ".[cluster]"'
        ) from None
    # It logs a traceback for a lost scheduler, which is told here in a sentence.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    # Dask would take an empty address as a wish for a new cluster.
    if not re.fullmatch(r"((tcp|tls|ws|wss|ucx)://)?[\w.:\[\]-]+:\d+", address):
        raise InputError(f"--scheduler {address} is not an address. Write it as tcp://HOST:PORT.")
    try:
        return Client(address, timeout=WAIT_SECONDS, set_as_default=False)
    except OSError:
        raise InputError(
            f"The scheduler at {address} does not answer. Start it with `dask scheduler`, and "
            "check the address and the port."
        ) from None
    except (ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"--scheduler {address} cannot be used: {error}") from None


def _check_workers(client: Any, address: str) -> None:
    """Another version would give other numbers, in silence."""
    try:
        client.wait_for_workers(1, timeout=3 * WAIT_SECONDS)
    except TimeoutError:
        raise InputError(
            f"The scheduler at {address} has no workers. Start some with `dask worker {address}`."
        ) from None
    here = version("windworth")
    for worker, there in client.run(version, "windworth", on_error="return").items():
        if there != here:
            found = f"Windworth {there}" if isinstance(there, str) else "no Windworth"
            raise InputError(f"The worker at {worker} has {found}. Install {here} there.")
