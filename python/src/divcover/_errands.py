"""What Java asks of Python during a call."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from queue import Empty, SimpleQueue
from typing import Any

from ._packet import Reader, Writer


class Errands:
    """Has the thread that waits for a call carry out Java's requests.

    That thread is the one that Ctrl-C reaches, and it has the user's Spark tags. Its exceptions
    reach the user as they are.
    """

    def __init__(self, client: object = None) -> None:
        """The client's methods take a Reader, and give a Writer."""
        self._client = client
        self._waiting: SimpleQueue[Callable[[], None] | None] = SimpleQueue()
        self._replies: set[Future[bytes]] = set()
        self._lock = threading.Lock()
        self._is_closed = False

    def ask(self, method: Any, request: Any) -> bytes:
        """Java's PythonFrame.Client: waits for the reply of one of the client's methods."""
        work, given = getattr(self._client, str(method)), Reader(bytes(memoryview(request)))
        reply: Future[bytes] = Future()
        with self._lock:
            if self._is_closed:
                raise InterruptedError
            self._replies.add(reply)
        self._waiting.put(lambda: reply.set_result((work(given) or Writer()).joined()))
        try:
            return reply.result()
        finally:
            with self._lock:
                self._replies.remove(reply)

    def serve(self) -> None:
        """Carries out requests until `end` is called."""
        while True:
            # On Windows, and if another thread took the signal, only a wait that ends lets it in.
            try:
                errand = self._waiting.get(timeout=0.1)
            except Empty:
                continue
            if errand is None:
                return
            errand()

    def end(self) -> None:
        """Says that the call has ended."""
        self._waiting.put(None)

    def close(self) -> None:
        """Fails the requests that wait, and all later ones."""
        with self._lock:
            self._is_closed = True
            for reply in self._replies:
                reply.cancel()
