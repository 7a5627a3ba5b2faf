#!/bin/sh
# Prints the folder of the Electron that the tests run. docs/development.md explains the choice.
set -eu
cd "$(dirname "$0")/../.."
reference_tool=${LINKBENCH_REFERENCE:-../shared}/tools/electron-runtime

if [ -n "${ELECTRON_OVERRIDE_DIST_PATH:-}" ]; then
  folder=$ELECTRON_OVERRIDE_DIST_PATH
elif [ -e "$reference_tool" ]; then
  # It unpacks at its first run, which two tests must not do at once.
  folder=$(flock "$reference_tool" bash "$reference_tool")
else
  folder=node_modules/electron/dist
  [ -d $folder ] || flock node_modules/electron npx install-electron >&2 || true
fi

if [ ! -x "$folder/electron" ]; then
  echo "There is no Electron in $folder. Put the folder of one in ELECTRON_OVERRIDE_DIST_PATH." >&2
  exit 1
fi
realpath "$folder"
