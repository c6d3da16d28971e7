"""The progress of a call over Spark Connect, on standard error."""

import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

# A call that ends within so many seconds shows nothing, unless it is asked to.
_SILENCE = 5.0


class Progress:
    """The step that a call is at, and how far the server is with it."""

    def __init__(self, quiet: bool | None) -> None:
        """With None for `quiet`, only a long call is shown."""
        self._quiet = quiet
        self._start = time.monotonic()
        self._thread = threading.current_thread()
        self._step, self._done = "read", ""

    def step(self, line: str) -> None:
        """Starts the next step."""
        self._step, self._done = line, ""
        if not self._quiet and (self._quiet is False or self._seconds() > _SILENCE):
            print(line, file=sys.stderr, flush=True)

    @contextmanager
    def shown(self, session: Any) -> Iterator[None]:
        """Reports from time to time, while the work goes on."""
        with ExitStack() as stack:
            if not self._quiet:
                ended = threading.Event()
                stack.callback(ended.set)
                threading.Thread(target=self._repeat, args=[ended], daemon=True).start()
                # Spark 3.5 does not tell how far it is.
                if hasattr(type(session), "registerProgressHandler"):
                    session.registerProgressHandler(self._note)
                    stack.callback(session.removeProgressHandler, self._note)
            yield

    def _note(self, stages: Iterable[Any] | None, **_: object) -> None:
        """Spark calls this on the thread whose query it is."""
        own = list(stages or []) if threading.current_thread() is self._thread else []
        if own:
            done = sum(stage.num_completed_tasks for stage in own)
            self._done = f", {done:,} of {sum(stage.num_tasks for stage in own):,} tasks"

    def _repeat(self, ended: threading.Event) -> None:
        while not ended.wait(max(_SILENCE, self._seconds() / 5)):
            line = f"{self._step}{self._done}, after {self._seconds():.0f} s"
            print(line, file=sys.stderr, flush=True)

    def _seconds(self) -> float:
        return time.monotonic() - self._start
