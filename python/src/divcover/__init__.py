"""Persistent homology of point clouds: small ones in this process, and huge ones on Apache Spark.

>>> result = divcover.barcode(points)
>>> result.diagrams[1]  # the loops, as rows of birth and death
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "Check",
    "LimitError",
    "Result",
    "Verdict",
    "alpha",
    "barcode",
    "cech",
    "load",
    "monitor",
    "nerve",
    "rips",
    "sketch",
]

if TYPE_CHECKING:
    from ._api import LimitError, Result, alpha, barcode, cech, load, nerve, rips
    from ._scheduled import Check, Verdict, monitor, sketch
else:
    # On first use, so that `python -m divcover` does not wait for NumPy to load.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'divcover' has no attribute {name!r}")
        api = import_module("._api", __name__)
        return getattr(api if name in api.__all__ else import_module("._scheduled", __name__), name)

    def __dir__() -> list[str]:
        return sorted([*globals(), *__all__])
