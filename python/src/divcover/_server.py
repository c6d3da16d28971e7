"""What a Spark Connect server and its workers are like."""

import re
from collections.abc import Iterable, Iterator
from typing import Any
from weakref import WeakKeyDictionary, WeakSet

from ._files import fingerprint

_cores: WeakKeyDictionary[Any, int] = WeakKeyDictionary()
_able: WeakSet[Any] = WeakSet()


def cores(session: Any) -> int:
    """The cores of a server that is one machine; 0 for a cluster, or if it does not tell."""
    if session not in _cores:
        try:
            master = session.conf.get("spark.master")
        except Exception:  # Serverless compute shows hardly any setting.
            master = ""
        _cores[session] = 0
        if re.fullmatch(r"local(\[.*])?", master):
            # A range has a partition for each core.
            partitions = session.range(100_000).selectExpr("spark_partition_id() AS p")
            _cores[session] = partitions.selectExpr("max(p)").first()[0] + 1
    return _cores[session]


def obstacle(session: Any) -> str | None:
    """Why the workers cannot run this divcover; None if they can. Only the latter is remembered."""
    if session in _able:
        return None
    # On one machine all the workers start Java at once, and are then ready.
    wanted, tasks = fingerprint(), max(1, cores(session))

    # An inner function travels whole, so a worker can run it without divcover.
    def probe(batches: Iterable[Any]) -> Iterator[Any]:
        import pyarrow as pa

        list(batches)
        try:
            from divcover import _files, _worker

            _worker.start_java()
            why = "" if _files.fingerprint() == wanted else "they have another build of it"
        except Exception as error:
            why = str(error) or type(error).__name__
        yield pa.record_batch([pa.array([why])], names=["why"])

    try:
        answers = session.range(0, tasks, 1, tasks).mapInArrow(probe, "why string").collect()
        why = max(answer.why for answer in answers)
    except Exception as error:
        # If it is the connection that failed, this says so.
        session.range(1).collect()
        why = f"a trial failed with {_gist(error)}"
    if why:
        return str(why).splitlines()[0].rstrip(".")
    _able.add(session)
    return None


def _gist(error: Exception) -> str:
    """The last cause that the error's text names, without the traces round it."""
    text = str(error).partition("JVM stacktrace")[0]
    causes = re.findall(r"(?:Error|Exception): ([^\n]+)", text)
    return str(causes[-1] if causes else text.strip()).rpartition("Exception: ")[2][:200]
