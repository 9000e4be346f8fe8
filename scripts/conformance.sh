#!/bin/sh
# Holds the sound to Surge XT's recorded fingerprints: every case must match, but for those named in
# conformance-misses.txt. Speed is left out: it needs a quiet machine.
# Usage: conformance.sh SHARED-FOLDER PROGRAM EVERY
set -eu
known=$(cd "$(dirname "$0")" && pwd)/conformance-misses.txt
program=$2
every=$3
cd "$1/conformance"

report=$(mktemp)
trap 'rm -f "$report"' EXIT

for group in probe real wider; do
	cases=../reference/cases.jsonl.gz
	[ "$group" != wider ] || cases=../reference/wider.jsonl.gz
	status=0
	GOEXPERIMENT='' go run . sound -bin "$program" -cases "$cases" -every "$every" -without stored-data -only "^$group\$" >>"$report" || status=$?
	if [ "$status" != 0 ]; then
		cat "$report"
		exit "$status"
	fi
done
cat "$report"

# A case that was compared and differs is reported as "MISMATCH name: view 1.2 dB (limit 0.8)".
# One that failed to render has an error in place of the views, so its line stays whole, and is
# never taken for a known miss.
unexpected=$(sed -n 's/^MISMATCH //p' "$report" | sed 's/: [^:]*(limit [0-9.]*)$//' | grep -vxFf "$known" || true)
if [ -n "$unexpected" ]; then
	printf '\nThese cases no longer sound like Surge XT:\n%s\n' "$unexpected"
	exit 1
fi
echo "Every miss is a known one."
