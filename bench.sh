#!/bin/sh
# Builds hfa, times it beside its peers and prints Markdown tables.
#
#   ./bench.sh [-runs N] [SECTION...]      ./bench.sh -help lists the sections
#
# Needs Debian's foma, libfst-tools, time and python3-ipykernel. The armc
# section reads the folder that HFA_CORPUS names. The nfa-bench section takes its
# folder and its peers as flags; see docs/performance.md.
set -eu
cd "$(dirname "$0")"
bin=$(mktemp -d)
trap 'rm -rf "$bin"' EXIT
trap 'exit 130' INT TERM
CGO_ENABLED=0 go build -o "$bin/" ./cmd/hfa ./internal/bench
"$bin/bench" -hfa "$bin/hfa" -scratch "$bin" "$@"
