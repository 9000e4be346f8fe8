"""The synth: notes, audio, files and tuning."""

from __future__ import annotations

import operator
import os
import warnings
import weakref
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _folders, _native
from ._native import Samples
from ._objects import TuningApplicationMode
from ._parameters import Parameters

FilePath = Union[str, "os.PathLike[str]"]

_BLOCK = 32
_CHUNK = 512 * _BLOCK  # a long render comes back to Python this often, so that Ctrl+C stops it
_SCALA_LIMIT = 4 << 20  # bytes


def _within(name: str, value: int, lowest: int = 0, highest: int = 127) -> int:
    if not lowest <= operator.index(value) <= highest:
        raise ValueError(f"{name} must be from {lowest} to {highest}, not {value}")
    return int(value)


def _channel(channel: int) -> int:
    return _within("channel", channel, 0, 15)


def _close(handle: int) -> None:
    if not _native.forked():
        _native.call(handle, "close")


def _span(out: Samples, start_block: int, blocks: int) -> range:
    """Check an array for output, and return the frames to fill."""
    if not isinstance(out, np.ndarray):
        raise TypeError(f"the output must be a NumPy array, not a {type(out).__name__}")
    if out.dtype != np.float32 or not out.flags.writeable:
        raise ValueError("the output must be a writable array of float32, such as createMultiBlock makes")
    if out.ndim != 2 or out.shape[0] != 2 or out.shape[1] % _BLOCK:
        raise ValueError(f"the output must have the shape (2, a multiple of {_BLOCK}), not {out.shape}")
    capacity = out.shape[1] // _BLOCK
    first = _within("startBlock", start_block, 0, capacity - 1)
    count = _within("nBlocks", blocks, 1, capacity - first) if operator.index(blocks) > 0 else capacity - first
    return range(first * _BLOCK, (first + count) * _BLOCK)


class SurgeSynthesizer(Parameters):
    """An instrument; createSurge makes one. Rendering lets other threads run."""

    def __init__(self, sampleRate: float, seed: int = 1) -> None:
        if not float(sampleRate).is_integer() or not 0 < sampleRate < 2**31:
            raise ValueError(f"the sample rate must be a whole number of Hz above 0, not {sampleRate}")
        self._rate = int(sampleRate)
        self._output: Samples = np.zeros((2, _BLOCK), np.float32)
        config = {"SampleRate": self._rate, "Seed": operator.index(seed) % 2**64}
        self._handle = self._call("open", Config=config)
        weakref.finalize(self, _close, self._handle).atexit = False

    def __repr__(self) -> str:
        return f"<SurgeSynthesizer samplerate={self._rate}Hz>"

    def getSampleRate(self) -> float:
        return float(self._rate)

    def getBlockSize(self) -> int:
        return _BLOCK

    def getNumInputs(self) -> int:
        return 2

    def getNumOutputs(self) -> int:
        return 2

    def getFactoryDataPath(self) -> str:
        """Return the folder of Surge XT's own patches and wavetables, which exists only if that is installed."""
        return _folders.factory()

    def getUserDataPath(self) -> str:
        """Return the folder in which Surge XT keeps the user's files. It may not exist."""
        return _folders.user()

    def playNote(self, channel: int, midiNote: int, velocity: int, detune: float = 0) -> None:
        """Start a note, detune semitones from its key."""
        key, velocity = _within("midiNote", midiNote), _within("velocity", velocity)
        self._call("noteOn", Channel=_channel(channel), Key=key, Velocity=velocity, Number=float(detune))

    def releaseNote(self, channel: int, midiNote: int, releaseVelocity: int = 0) -> None:
        key, velocity = _within("midiNote", midiNote), _within("releaseVelocity", releaseVelocity)
        self._call("noteOff", Channel=_channel(channel), Key=key, Velocity=velocity)

    def allNotesOff(self) -> None:
        self._call("allNotesOff")

    def _midi(self, status: int, channel: int, *data: int) -> None:
        self._call("midi", Data=bytes([status | _channel(channel), *data]))

    def pitchBend(self, channel: int, bend: int) -> None:
        """Move the pitch wheel, from -8192 to 8191. 8192 counts as 8191."""
        high, low = divmod(min(_within("bend", bend, -8192, 8192), 8191) + 8192, 128)
        self._midi(0xE0, channel, low, high)

    def polyAftertouch(self, channel: int, key: int, value: int) -> None:
        self._midi(0xA0, channel, _within("key", key), _within("value", value))

    def channelAftertouch(self, channel: int, value: int) -> None:
        self._midi(0xD0, channel, _within("value", value))

    def channelController(self, channel: int, cc: int, value: int) -> None:
        self._midi(0xB0, channel, _within("cc", cc), _within("value", value))

    def process(self) -> None:
        """Render one block, for getOutput."""
        self._output = _native.render(self._handle, _BLOCK)

    def getOutput(self) -> Samples:
        """Return a copy of the last block, with the shape (2, 32)."""
        return self._output.copy()

    def createMultiBlock(self, blockCapacity: int) -> Samples:
        """Return silence with the shape (2, 32 * blockCapacity), for processMultiBlock."""
        return np.zeros((2, operator.index(blockCapacity) * _BLOCK), np.float32)

    def processMultiBlock(self, val: Samples, startBlock: int = 0, nBlocks: int = -1) -> None:
        """Render into val from startBlock on: nBlocks if that is above 0, or else to its end."""
        self._fill(val, _span(val, startBlock, nBlocks), None)

    def processMultiBlockWithInput(
        self, inVal: ArrayLike, outVal: Samples, startBlock: int = 0, nBlocks: int = -1
    ) -> None:
        """Do as processMultiBlock, with the same blocks of inVal as the audio input."""
        span, heard = _span(outVal, startBlock, nBlocks), np.asarray(inVal)
        if heard.shape != outVal.shape or heard.dtype.kind not in "fiu":
            raise ValueError(f"the input must be real numbers of shape {outVal.shape}, not {heard.dtype} {heard.shape}")
        self._fill(outVal, span, heard)

    def _fill(self, out: Samples, span: range, heard: NDArray[Any] | None) -> None:
        for start in span[::_CHUNK]:
            end = min(start + _CHUNK, span.stop)
            chunk = _native.render(self._handle, end - start, None if heard is None else heard[:, start:end])
            out[:, start:end], self._output = chunk, chunk[:, -_BLOCK:]

    def loadPatch(self, path: FilePath) -> bool:
        """Load an .fxp file, or a built-in patch by name, and take its tempo if it has one.

        What the file has that cannot be played is reported through the warnings module.
        """
        for warning in self._call("loadPatch", Path=os.fsencode(path)) or ():
            warnings.warn(f"{path}: {warning}", stacklevel=2)
        return True

    def savePatch(self, path: FilePath) -> None:
        try:
            self._call("savePatch", Path=os.fsencode(path))
        except ValueError as error:
            raise OSError(str(error)) from None

    def loadWavetable(self, scene: int, osc: int, path: FilePath) -> bool:
        """Give an oscillator a .wt or .wav file, or a built-in wavetable by name."""
        self._call("loadWavetable", Scene=operator.index(scene), Oscillator=operator.index(osc), Path=os.fsencode(path))
        return True

    def _load_scala(self, part: str, path: FilePath) -> None:
        try:
            with open(os.fspath(path), "rb") as file:
                data = file.read(_SCALA_LIMIT + 1)
            if not 0 < len(data) <= _SCALA_LIMIT:
                raise ValueError("the file is empty or too long")
            self._call(part, Data=data)
        except FileNotFoundError as error:
            raise _native.MissingFileError(f"{path}: {error.strerror}") from None
        except (OSError, ValueError) as error:
            raise ValueError(f"{path}: {error}") from None

    def loadSCLFile(self, path: FilePath, /) -> None:
        self._load_scala("scale", path)

    def loadKBMFile(self, path: FilePath, /) -> None:
        self._load_scala("mapping", path)

    def retuneToStandardScale(self) -> None:
        self._call("scale")

    def remapToStandardKeyboard(self) -> None:
        self._call("mapping")

    def retuneToStandardTuning(self) -> None:
        """Go back to the standard scale and the standard mapping."""
        self._call("standardTuning")

    @property
    def tuningApplicationMode(self) -> TuningApplicationMode:
        return TuningApplicationMode(not self._call("settings")["TuneAfterModulation"])

    @tuningApplicationMode.setter
    def tuningApplicationMode(self, mode: TuningApplicationMode) -> None:
        self._call("setTuneAfterModulation", On=TuningApplicationMode(mode) == TuningApplicationMode.RETUNE_ALL)

    @property
    def mpeEnabled(self) -> bool:
        return bool(self._call("settings")["MPE"])

    @mpeEnabled.setter
    def mpeEnabled(self, on: bool) -> None:
        self._call("setMPE", On=bool(on))

    @property
    def tempo(self) -> float:
        """The tempo in beats per minute, from 1 to 1000."""
        return float(self._call("settings")["Tempo"])

    @tempo.setter
    def tempo(self, bpm: float) -> None:
        self._call("setTempo", Number=float(bpm))
