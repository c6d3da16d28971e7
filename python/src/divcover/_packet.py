"""Values on their way to or from Java, in the layout that its class Packet describes."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray


class Writer:
    """Collects values. It copies no array that is already in the right form."""

    def __init__(self) -> None:
        self.parts: list[memoryview] = []

    def raw(self, data: bytes) -> "Writer":
        self.parts.append(memoryview(data))
        return self

    def whole(self, value: int) -> "Writer":
        return self.raw(int(value).to_bytes(8, "little", signed=True))

    def wholes(self, values: ArrayLike) -> "Writer":
        return self._array(values, "<i8")

    def numbers(self, values: ArrayLike) -> "Writer":
        return self._array(values, "<f8")

    def texts(self, values: Iterable[str | None]) -> "Writer":
        encoded = [None if value is None else value.encode(errors="replace") for value in values]
        self.wholes([-1 if text is None else len(text) for text in encoded])
        return self.raw(b"".join(filter(None, encoded)))

    def text(self, value: str) -> "Writer":
        return self.texts([value])

    def options(self, flags: Mapping[str, str]) -> "Writer":
        return self.texts(word for pair in flags.items() for word in pair)

    def pieces(self, values: Sequence[bytes]) -> "Writer":
        """Their lengths, and then all their bytes."""
        return self.wholes([len(value) for value in values]).raw(b"".join(values))

    def joined(self) -> bytes:
        return b"".join(self.parts)

    def _array(self, values: ArrayLike, kind: str) -> "Writer":
        flat = np.ascontiguousarray(values, kind).reshape(-1)
        self.whole(len(flat)).parts.append(flat.view(np.uint8).data)
        return self


class Reader:
    """Gives values in the order in which they were written."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self._at = 0

    def has_more(self) -> bool:
        return self._at < len(self.data)

    def whole(self) -> int:
        return int.from_bytes(self._take(8), "little", signed=True)

    def wholes(self) -> NDArray[np.int64]:
        return np.frombuffer(self._take(8 * self.whole()), "<i8").astype(np.int64)

    def numbers(self) -> NDArray[np.float64]:
        return np.frombuffer(self._take(8 * self.whole()), "<f8").astype(np.float64)

    def texts_or_none(self) -> list[str | None]:
        lengths: Sequence[int] = self.wholes().tolist()
        return [None if length < 0 else str(self._take(length), "utf-8") for length in lengths]

    def texts(self) -> list[str]:
        return [text or "" for text in self.texts_or_none()]

    def raw(self) -> bytes:
        """Bytes that follow their count."""
        return bytes(self._take(self.whole()))

    def rest(self) -> memoryview:
        return self._take(len(self.data) - self._at)

    def _take(self, count: int) -> memoryview:
        self._at += count
        return memoryview(self.data)[self._at - count : self._at]
