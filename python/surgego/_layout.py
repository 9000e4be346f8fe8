"""Where surgepy puts each parameter, and what it calls it, worked out from the keys of patch files."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from . import constants
from ._objects import SurgeControlGroup, SurgeControlGroupEntry, SurgeNamedParamId

LAST_SURGE_KEY = "character"  # those after it have no number in Surge XT

_GROUP_NAMES = {value: name for name, value in vars(constants).items() if name.startswith("cg_")}

# The units, by how their keys begin: control group, list in getPatch, and the first one's number.
_UNITS = {
    "osc": (constants.cg_OSC, "osc", 1),
    "filter": (constants.cg_FILTER, "filterunit", 1),
    "env": (constants.cg_ENV, "adsr", 1),
    "lfo": (constants.cg_LFO, "lfo", 0),
    "fx": (constants.cg_FX, "fx", 1),
}

# The fields of getPatch that are not named as their keys end, by the list that holds them.
_FIELDS = {
    "adsr": {
        "attack": "a", "decay": "d", "sustain": "s", "release": "r",
        "attack_shape": "a_s", "decay_shape": "d_s", "release_shape": "r_s",
    },
    "lfo": {"phase": "start_phase"},
    "": {
        "splitkey": "splitpoint", "noisecol": "noise_colour", "ktrkroot": "keytrack_root", "pan2": "width",
        "f2_cf_is_offset": "f2_cutoff_is_offset", "fb_config": "filterblock_configuration",
        "f_balance": "filter_balance",
    },
}
_SEND_SLOTS = (4, 5, 12, 13)


def scene_of(key: str) -> int:
    """Return 1 for scene A, 2 for scene B, or 0 for neither."""
    return {"a_": 1, "b_": 2}.get(key[:2], 0)


def _split(key: str) -> tuple[str, int, str]:
    """Return the kind of unit that a key belongs to, or "", which of them, and the rest of the key."""
    key = key[2:] if scene_of(key) else key
    match = re.fullmatch(rf"({'|'.join(_UNITS)})(\d+)_(.+)", key)
    return (match[1], int(match[2]) - _UNITS[match[1]][2], match[3]) if match else ("", 0, key)


def name_of(param: dict[str, Any]) -> str:
    """Return a parameter's name with its scene, in Surge XT's words."""
    name = re.sub(r"^FX (S|G)[a-z]+ ", r"FX \1", param["Label"]).replace("S-LFO", "Scene LFO")
    return name if param["Kind"] else name + " -"


def control_group(group: int, params: Iterable[dict[str, Any]]) -> SurgeControlGroup:
    if group not in _GROUP_NAMES:
        raise IndexError(f"{group!r} is not one of the cg_ constants")
    found: dict[tuple[int, int], list[SurgeNamedParamId]] = {}
    for number, param in enumerate(params):
        scene, (unit, entry, rest) = scene_of(param["Key"]), _split(param["Key"])
        loose = constants.cg_MIX if rest.startswith(("level_", "mute_", "solo_", "route_")) else constants.cg_GLOBAL
        if group == (_UNITS[unit][0] if unit else loose):
            entry += constants.ms_lfo1 if unit == "lfo" else 0
            name = name_of(param)[2 if scene else 0:]
            found.setdefault((entry, scene), []).append(SurgeNamedParamId(number, name))
    entries = (SurgeControlGroupEntry(_GROUP_NAMES[group], *place, tuple(found[place])) for place in sorted(found))
    return SurgeControlGroup(group, _GROUP_NAMES[group], tuple(entries))


def patch_tree(params: Iterable[dict[str, Any]]) -> dict[str, Any]:
    tree: dict[str, Any] = {"scene": [{}, {}]}
    returns = []
    for number, param in enumerate(params):
        scene, (unit, entry, rest) = scene_of(param["Key"]), _split(param["Key"])
        named = SurgeNamedParamId(number, name_of(param))
        holder, list_name = tree["scene"][scene - 1] if scene else tree, ""
        if unit:
            list_name = _UNITS[unit][1]
            units = holder.setdefault(list_name, [])
            if entry == len(units):
                units.append({})
            holder = units[entry]
        if re.fullmatch(r"(p|param)\d+", rest):
            holder.setdefault("p", []).append(named)
        elif rest.startswith("send_fx_"):
            holder.setdefault("send_level", []).append(named)
        elif rest.startswith("volume_FX"):
            returns.append(named)
        elif rest.startswith("ws_"):
            holder.setdefault("wsunit", {})[rest[3:]] = named
        else:
            holder[_FIELDS.get(list_name, {}).get(rest, rest.replace("_ring", "_ring_"))] = named
    for slot, effect in enumerate(tree["fx"]):  # as in surgepy, a slot that is no send has the first one's
        effect["return_level"] = returns[_SEND_SLOTS.index(slot) if slot in _SEND_SLOTS else 0]
    return tree
