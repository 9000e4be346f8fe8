#!/bin/sh
# Holds the sound to Surge XT's recorded fingerprints. Speed is left out: it needs a quiet machine.
# Usage: conformance.sh SHARED-FOLDER PROGRAM EVERY
set -eu
program=$2
every=$3
cd "$1/conformance"
sound() { GOEXPERIMENT='' go run . sound -bin "$program" -every "$every" -without stored-data "$@"; }

sound -only '^probe$' -need 96
sound -only '^real$' -need 92
