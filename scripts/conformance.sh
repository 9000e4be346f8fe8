#!/bin/sh
# Holds the sound to Surge XT's recorded fingerprints. Speed is left out: it needs a quiet machine.
# Usage: conformance.sh SHARED-FOLDER PROGRAM
set -eu
program=$2
cd "$1/conformance"
sound() { GOEXPERIMENT='' go run . sound -bin "$program" "$@"; }

sound -only '^probe$' -without 'osc:twist|fx:airwindows|fx:nimbus|stored-data' -need 98
sound -only '^real$' -without 'osc:twist|fx:airwindows|fx:nimbus|stored-data' -need 88
