"""Loads the build of libsurgego that suits the CPU, and turns its errors into exceptions."""

from __future__ import annotations

import base64
import ctypes
import json
import os
import threading
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Samples = NDArray[np.float32]


class MissingFileError(FileNotFoundError, ValueError):
    """A file is not there. It is a ValueError too, because that is what surgepy raises."""


_EXCEPTIONS: dict[str, type[Exception]] = {
    "value": ValueError,
    "missing": MissingFileError,
    "internal": RuntimeError,
}
_LEVELS = {"avx-512": 4, "avx2": 3, "plain": 1}  # as in GOAMD64

_lock = threading.Lock()
_loaded: ctypes.CDLL | None = None
_loaded_by = 0  # a process id


def library_path() -> Path:
    """Find the widest build that the CPU can run. SURGEGO_VECTOR may ask for a narrower one."""
    folder = Path(__file__).parent
    probe = folder / "cpulevel.so"  # only on x86
    best = ctypes.CDLL(str(probe)).surgego_cpu_level() if probe.exists() else 1
    best = min(best, _LEVELS.get(os.environ.get("SURGEGO_VECTOR", "").lower(), best))
    for level in range(best, 0, -1):
        path = folder / f"libsurgego-v{level}.so"
        if path.exists():
            return path
    raise RuntimeError(f"{folder} has no build of libsurgego for this CPU; 'make python' makes them all")


def forked() -> bool:
    """Say whether this is a fork of the process that loaded the library, and so lacks its threads."""
    return _loaded_by not in (0, os.getpid())


def _library() -> ctypes.CDLL:
    # It is loaded at first use, so that a program can import the package and then fork.
    global _loaded, _loaded_by
    if forked():
        raise RuntimeError(
            "surgego cannot run in a process that was forked after its first use: "
            "fork before that, or use multiprocessing.get_context('spawn')"
        )
    if _loaded is not None:
        return _loaded
    with _lock:
        if _loaded is None:
            library, pointer = ctypes.CDLL(str(library_path())), ctypes.c_void_p
            library.surgego_call.argtypes = [ctypes.c_uint64, ctypes.c_char_p]
            library.surgego_render.argtypes = [ctypes.c_uint64, pointer, pointer, ctypes.c_int32]
            library.surgego_free.argtypes = [pointer]
            library.surgego_call.restype = library.surgego_render.restype = pointer
            library.surgego_free.restype = None
            _loaded, _loaded_by = library, os.getpid()
        return _loaded


def _result(library: ctypes.CDLL, pointer: int | None) -> Any:
    if pointer is None:
        return None
    try:
        reply = json.loads(ctypes.string_at(pointer))
    finally:
        library.surgego_free(pointer)
    if "Error" in reply:
        raise _EXCEPTIONS[reply["Kind"]](reply["Error"])
    return reply.get("Result")


def _encode(value: object) -> str:
    if not isinstance(value, bytes):
        raise TypeError(f"surgego cannot take a {type(value).__name__} here")
    return base64.b64encode(value).decode()


def call(handle: int, operation: str, **arguments: object) -> Any:
    """Carry out an operation of cmd/libsurgego/calls.go."""
    request = json.dumps({"Do": operation, **arguments}, default=_encode, allow_nan=False)
    library = _library()
    return _result(library, library.surgego_call(handle, request.encode()))


def render(handle: int, frames: int, heard: NDArray[Any] | None = None) -> Samples:
    """Return the next frames. The library sees only arrays that are made here, to its measure."""
    out, audio_in = np.empty((2, frames), np.float32), None
    if heard is not None:
        audio_in = np.empty_like(out)
        audio_in[:] = heard
    library = _library()
    address_in = None if audio_in is None else audio_in.ctypes.data
    _result(library, library.surgego_render(handle, address_in, out.ctypes.data, frames))
    return out
