"""Keep the garbage collector out of a short command."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def uncollected() -> Iterator[None]:
    """What a command imports and reads lives until it ends, so walking it again frees nothing.

    Freezing spares the last walks as well, at exit. Together they are a quarter of a chart's time.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
