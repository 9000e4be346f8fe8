"""Where Surge XT keeps its files, for scripts that load its patches."""

from __future__ import annotations

import os
import sys
from pathlib import Path


def _first_that_exists(*places: str) -> str:
    folders = [Path(place).expanduser() for place in places]
    return str(next((folder for folder in folders if folder.is_dir()), folders[0]))


def factory() -> str:
    if sys.platform == "darwin":
        return _first_that_exists("/Library/Application Support/Surge XT", "~/Library/Application Support/Surge XT")
    data = os.environ.get("XDG_DATA_HOME") or "~/.local/share"
    return _first_that_exists(f"{data}/Surge XT", f"{data}/surge-xt", "/usr/local/share/surge-xt", "/usr/share/surge-xt")


def user() -> str:
    return _first_that_exists("~/Documents/Surge XT", "~/.Surge XT", "~/Documents/Surge Synth Team/Surge XT")
