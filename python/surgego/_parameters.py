"""The half of a synth that holds its parameters and modulations."""

from __future__ import annotations

import functools
import operator
from typing import Any, NoReturn, Union

from . import _layout, _native, constants
from ._objects import (
    SOURCE_NAMES,
    SurgeControlGroup,
    SurgeModRouting,
    SurgeModSource,
    SurgeNamedParamId,
    SurgeSynthesizer_ID,
)

# A parameter is what getPatch and getControlGroup hand out, or else a key or an OSC address.
Param = Union[SurgeNamedParamId, str]

_UNUSED = 0  # an engine.Kind
_KIND_NAMES = ("int", "float", "int", "bool")  # surgepy calls an unused control an int
_BIPOLAR = {
    constants.ms_keytrack, constants.ms_pitchbend, constants.ms_timbre, constants.ms_random_bipolar,
    constants.ms_alternate_bipolar, constants.ms_lowest_key, constants.ms_highest_key, constants.ms_latest_key,
}


def _source_number(source: SurgeModSource) -> int:
    if not isinstance(source, SurgeModSource):
        raise TypeError(f"a source comes from getModSource, and {source!r} does not")
    return source.getModSource()


def _normalized(depth: float, target: dict[str, Any]) -> float:
    span: float = target["Max"] - target["Min"]
    return min(max(depth / span, -1.0), 1.0) if span else 0.0


class Parameters:
    _handle = 0

    def __reduce__(self) -> NoReturn:
        raise TypeError("a synth cannot be copied or pickled: save its patch, and load that into another")

    def _call(self, operation: str, **arguments: object) -> Any:
        return _native.call(self._handle, operation, **arguments)

    def _surge_params(self) -> list[dict[str, Any]]:
        params: list[dict[str, Any]] = self._call("params")
        return params[: [p["Key"] for p in params].index(_layout.LAST_SURGE_KEY) + 1]

    @functools.cached_property
    def _keys(self) -> list[str]:
        return [p["Key"] for p in self._surge_params()]

    def _describe(self, param: Param) -> dict[str, Any]:
        if isinstance(param, SurgeNamedParamId):
            param = self._keys[param.getId().getSynthSideId()]
        elif not isinstance(param, str):
            raise TypeError(f"a parameter is a name or comes from getPatch or getControlGroup, and {param!r} is neither")
        description: dict[str, Any] = self._call("param", Name=param)
        return description

    def getPatch(self) -> dict[str, Any]:
        """Return the parameters in nested dictionaries, as in ["scene"][0]["osc"][1]["pitch"]."""
        return _layout.patch_tree(self._surge_params())

    def getControlGroup(self, entry: int) -> SurgeControlGroup:
        """Return the parameters of one of the cg_ constants."""
        return _layout.control_group(entry, self._surge_params())

    def fromSynthSideId(self, number: int, id: SurgeSynthesizer_ID, /) -> bool:
        """Give id a number, and say whether a parameter has it."""
        valid = 0 <= operator.index(number) < len(self._keys)
        if valid:
            id._number = int(number)
        return valid

    def createSynthSideId(self, number: int, /) -> SurgeSynthesizer_ID:
        """Return the ID with a number, or with -1 if no parameter has that."""
        id = SurgeSynthesizer_ID()
        self.fromSynthSideId(number, id)
        return id

    def getParameterName(self, id: SurgeSynthesizer_ID, /) -> str:
        """Return a parameter's present name, which follows the type of its oscillator or effect."""
        number = id.getSynthSideId()
        return _layout.name_of(self._describe(self._keys[number])) if 0 <= number < len(self._keys) else "-"

    def getParamMin(self, param: Param, /) -> float:
        return float(self._describe(param)["Min"])

    def getParamMax(self, param: Param, /) -> float:
        return float(self._describe(param)["Max"])

    def getParamDef(self, param: Param, /) -> float:
        return float(self._describe(param)["Default"])

    def getParamVal(self, param: Param, /) -> float:
        """Return the value in the unit of patch files: a cutoff is in semitones from 440 Hz."""
        return float(self._describe(param)["Value"])

    def getParamValType(self, param: Param, /) -> str:
        """Return "float", "int" or "bool"."""
        return str(_KIND_NAMES[self._describe(param)["Kind"]])

    def getParamDisplay(self, param: Param, /) -> str:
        """Return the value as the window shows it, or "-" for a control that is not in use."""
        return str(self._describe(param)["Text"] or "-")

    def getParamInfo(self, param: Param, /) -> str:
        """Return all of the above, a line for each."""
        facts = {
            "name": param.getName() if isinstance(param, SurgeNamedParamId) else _layout.name_of(self._describe(param)),
            "value": f"{self.getParamVal(param):g}",
            "min": f"{self.getParamMin(param):g}",
            "max": f"{self.getParamMax(param):g}",
            "default": f"{self.getParamDef(param):g}",
            "value type": self.getParamValType(param),
            "display value": self.getParamDisplay(param),
        }
        return "".join(f"Parameter {what}: {fact}\n" for what, fact in facts.items())

    def setParamVal(self, param: Param, toThis: float | str) -> None:
        """Set a parameter to a number, which is held to its range, or to text such as "440 Hz"."""
        p = self._describe(param)
        if isinstance(toThis, str):
            self._call("setText", Name=p["Key"], Text=toThis)
        elif p["Kind"] != _UNUSED:
            self._call("set", Name=p["Key"], Number=min(max(float(toThis), p["Min"]), p["Max"]))

    def getModSource(self, modId: int) -> SurgeModSource:
        """Return the source for one of the ms_ constants."""
        if not 0 < operator.index(modId) < len(SOURCE_NAMES):
            raise IndexError(f"{modId} is not one of the ms_ constants")
        return SurgeModSource(int(modId))

    def _modulation(self, key: str, source: SurgeModSource, scene: int, index: int) -> dict[str, Any]:
        """Return the patch's modulation, or one with no depth."""
        own_scene = _layout.scene_of(key)
        link: dict[str, Any] = {
            "Source": _source_number(source),
            "Target": key,
            "Scene": own_scene - 1 if own_scene else operator.index(scene),
            "Output": operator.index(index),
        }
        return next((m for m in self._call("modulations") if link.items() <= m.items()), {**link, "Depth": 0})

    def setModDepth01(
        self, targetParameter: Param, modulationSource: SurgeModSource, depth: float, scene: int = 0, index: int = 0
    ) -> None:
        """Modulate by a part of the target's range; 0 removes it. A pair that is not valid is ignored."""
        if self.isValidModulation(targetParameter, modulationSource):
            p = self._describe(targetParameter)
            modulation = self._modulation(p["Key"], modulationSource, scene, index)
            self._call("modulate", Modulation={**modulation, "Depth": float(depth) * (p["Max"] - p["Min"])})

    def getModDepth01(
        self, targetParameter: Param, modulationSource: SurgeModSource, scene: int = 0, index: int = 0
    ) -> float:
        p = self._describe(targetParameter)
        return _normalized(self._modulation(p["Key"], modulationSource, scene, index)["Depth"], p)

    def isValidModulation(self, targetParameter: Param, modulationSource: SurgeModSource) -> bool:
        link = {"Source": _source_number(modulationSource), "Target": self._describe(targetParameter)["Key"]}
        return bool(self._call("canModulate", Modulation=link))

    def isActiveModulation(
        self, targetParameter: Param, modulationSource: SurgeModSource, scene: int = 0, index: int = 0
    ) -> bool:
        key = self._describe(targetParameter)["Key"]
        return bool(self._modulation(key, modulationSource, scene, index)["Depth"])

    def isBipolarModulation(self, modulationSource: SurgeModSource) -> bool:
        """Say whether a source of the active scene swings both ways."""
        source = _source_number(modulationSource)
        if constants.ms_ctrl1 <= source <= constants.ms_ctrl8:
            return self.getParamMin(f"macro_{source - constants.ms_ctrl1 + 1}") < 0
        if constants.ms_lfo1 <= source <= constants.ms_slfo6:
            lfo = f"{'ab'[int(self.getParamVal('scene_active'))]}_lfo{source - constants.ms_lfo1}_"
            return not self.getParamVal(lfo + "unipolar") and self.getParamVal(lfo + "shape") != constants.lt_envelope
        return source in _BIPOLAR

    def getAllModRoutings(self) -> dict[str, Any]:
        """Return lists of SurgeModRouting, under ["global"], ["scene"][n]["scene"] and ["scene"][n]["voice"]."""
        matrix: dict[str, Any] = {"global": [], "scene": [{"scene": [], "voice": []} for _ in "ab"]}
        for m in sorted(self._call("modulations"), key=lambda m: (m["Source"], self._keys.index(m["Target"]))):
            p, scene = self._describe(m["Target"]), _layout.scene_of(m["Target"])
            dest = SurgeNamedParamId(self._keys.index(p["Key"]), _layout.name_of(p))
            routings = matrix["scene"][scene - 1]["voice" if m["PerVoice"] else "scene"] if scene else matrix["global"]
            depths = float(m["Depth"]), _normalized(m["Depth"], p)
            routings.append(SurgeModRouting(SurgeModSource(m["Source"]), dest, m["Scene"], m["Output"], *depths))
        return matrix
