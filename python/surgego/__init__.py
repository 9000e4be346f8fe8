"""The surgego synthesizer, with the names of Surge XT's surgepy.

    import surgego

    synth = surgego.createSurge(48000)
    synth.loadPatch("First Light")
    synth.playNote(0, 60, 100)
    samples = synth.createMultiBlock(1500)  # 2 x 48000, float32
    synth.processMultiBlock(samples)
"""

from __future__ import annotations

from . import _native, constants
from ._objects import (
    SurgeControlGroup,
    SurgeControlGroupEntry,
    SurgeModRouting,
    SurgeModSource,
    SurgeNamedParamId,
    SurgeSynthesizer_ID,
    TuningApplicationMode,
)
from ._synth import SurgeSynthesizer

__all__ = [
    "SurgeControlGroup",
    "SurgeControlGroupEntry",
    "SurgeModRouting",
    "SurgeModSource",
    "SurgeNamedParamId",
    "SurgeSynthesizer",
    "SurgeSynthesizer_ID",
    "TuningApplicationMode",
    "constants",
    "createSurge",
    "getFactoryPatches",
    "getVersion",
]


def createSurge(sampleRate: float, seed: int = 1) -> SurgeSynthesizer:
    """Make a synth, at a whole number of Hz from 22050 to 192000.

    The same seed, patch and events give the same samples.
    """
    return SurgeSynthesizer(sampleRate, seed)


def getVersion() -> str:
    """Return the version of this package."""
    from importlib.metadata import version  # slow to import, and seldom needed

    return version("surgego")


def getFactoryPatches() -> list[str]:
    """List the built-in patches, by the names that loadPatch takes."""
    return list(_native.call(0, "factoryPatches"))
