"""Calls into a JVM, whichever library leads there, with Java's refusals as Python's."""

import re
import threading
import warnings
from abc import ABC, abstractmethod
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from ._errands import Errands
from ._packet import Reader, Writer


class LimitError(RuntimeError):
    """A stated limit would be passed. The message names it, and what to change."""

    __module__ = "divcover"


_REFUSALS = {kind.__name__: kind for kind in (ValueError, LimitError, OSError)}

# What Java's Call.outcome gives in place of a packet's size.
_RUNNING, _FAILED, _OBJECT = -1, -2, -3

# Most calls end within so many milliseconds, and then need no thread to wait for them.
_BRIEF = 20

# How many milliseconds an interrupted call gets to clean up, before Python goes on without it.
_TO_STOP = 5_000

_PIECE = 8 << 20


class Bridge(ABC):
    """A JVM with divcover's classes."""

    core: Any
    """Its PythonCore."""

    jobs: Any = None
    """What cancels a call's Spark jobs."""

    errands: Errands | None = None
    """What Java may ask of Python during a call."""

    @abstractmethod
    def new(self, name: str, *arguments: Any) -> Any:
        """An object of one of the classes in io.divcover."""

    @abstractmethod
    def paths(self) -> Any:
        """The PathResolver for the paths that `path` gives."""

    def path(self, given: str) -> str:
        """A user's path, as this JVM needs it."""
        return given

    def piece_of(self, size: int) -> int:
        """How many bytes of a reply of some size are best fetched at once."""
        return _PIECE

    def leave_thread(self) -> None:  # noqa: B027
        """Frees what a thread that is about to end needed to call Java."""

    def call(self, target: Any, method: str, *arguments: Any) -> Any:
        """Calls a method of an object, or of a class by its name. Ctrl-C stops it.

        A Writer arrives as a Packet, and a Packet comes back as a Reader.
        """
        given = [self._packet(one) if isinstance(one, Writer) else one for one in arguments]
        call = self.new(
            "python.Call", self.jobs, target, method, *given, *[None] * (3 - len(given))
        )
        try:
            outcome = call.outcome(_BRIEF)
            while outcome == _RUNNING:
                self._wait_for(call)
                outcome = call.outcome(_BRIEF)
        except BaseException:
            call.cancel()
            if self.errands:
                self.errands.close()
            call.outcome(_TO_STOP)
            raise
        if outcome == _FAILED:
            kind, message = str(call.refusal()).split(" ", 1)
            # The name of local data can start a message, where that of a file would.
            raise _REFUSALS[kind](re.sub("^the (?=array|DataFrame)", "The ", message))
        if outcome == _OBJECT:
            return call.value()
        size = int(outcome)
        step = self.piece_of(size)
        return Reader(b"".join([call.take(min(step, size - at)) for at in range(0, size, step)]))

    def _wait_for(self, call: Any) -> None:
        """Waits in Python, since a thread that waits in Java cannot handle a signal cleanly."""
        errands = self.errands or Errands()

        def watch() -> None:
            # If the bridge fails, the caller finds that out when it asks for the outcome.
            with suppress(Exception):
                call.outcome(0)
            errands.end()
            self.leave_thread()

        threading.Thread(target=watch, name="divcover", daemon=True).start()
        errands.serve()

    def _packet(self, writer: Writer) -> Any:
        size = sum(map(len, writer.parts))
        if size <= _PIECE:
            return self.new("python.Packet", writer.joined())
        packet = self.new("python.Packet", b"")
        try:
            for part in writer.parts:
                for at in range(0, len(part), _PIECE):
                    packet.append(bytes(part[at : at + _PIECE]))
        except Exception as error:
            # The error's traceback would keep the heap full.
            del packet
            if "OutOfMemoryError" not in f"{type(error).__name__} {error}":
                raise
            raise LimitError(
                f"The data has {size >> 20:,} MB, which do not fit Java's heap. Start Python with"
                f" SPARK_DRIVER_MEMORY={(4 * size >> 30) + 1}g or more, or pass a path instead."
            ) from None
        return packet


def warn(notices: Iterable[str], stacklevel: int = 2) -> None:
    """Gives each notice as a warning. The level counts from the caller."""
    for notice in notices:
        warnings.warn(notice, stacklevel=stacklevel + 1)
