"""Visitors' pages are drawn one at a time, in the order asked for.

Python runs one thread at a time in any case, and loses about a fifth of its time in changing between many.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

PATIENCE = 0.3  # seconds. A slower run, such as reading a file, carries on beside the next.


class _Turn:
    def __init__(self) -> None:
        self.begun, self.done, self.due = threading.Event(), threading.Event(), 0.0


class Turns:
    def __init__(self, patience: float = PATIENCE) -> None:
        self._patience, self._joining = patience, threading.Lock()
        self._last: _Turn | None = None

    @contextmanager
    def taken(self) -> Iterator[None]:
        with self._joining:
            ahead, mine = self._last, _Turn()
            self._last = mine
        if ahead:
            ahead.begun.wait()
            ahead.done.wait(ahead.due - time.monotonic())
        mine.due = time.monotonic() + self._patience
        mine.begun.set()
        try:
            yield
        finally:
            mine.done.set()
