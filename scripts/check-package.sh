#!/usr/bin/env bash
# Installs the last commit elsewhere, from `npm pack` and from a git URL, and uses it as a new user would.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
demo=
trap '[ -z "$demo" ] || kill "$demo"; rm -rf "$scratch"' EXIT

try_installed() {
  local raceway=$PWD/node_modules/.bin/raceway
  # A tenth of the rating gives a life of 10⁹ revolutions, which on a 10 mm lead is 10,000 km.
  printf 'version: 1\naxes:\n  - id: x\n    screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1 }\n' >plant.yaml
  printf 'time,position,force\n0,0,1000\n0.01,1,1000\n0.02,2,1000\n' >trace.csv
  "$raceway" analyze plant.yaml trace.csv >report.txt
  grep 'Rated life  *10,000 km' report.txt

  "$raceway" demo --port 0 >demo.txt &
  demo=$!
  node "$root/scripts/check-demo.js" demo.txt
  kill "$demo"
  wait "$demo"
  demo=

  cat >library.mts <<'TYPESCRIPT'
import { type AxisReport, analyzeFrames, flankLoads, loadConfig } from "raceway";
const report: AxisReport = await analyzeFrames(loadConfig("plant.yaml").axes[0], []);
// @ts-expect-error A life that is unknown is null.
const life: number = report.components.screw?.consumedLife;
if (life !== null || flankLoads(500, 0).loaded !== 500) throw new Error("The library gave a wrong result.");
TYPESCRIPT
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2023 --lib es2023,dom library.mts
  node library.mjs
}

install_in() {
  mkdir "$scratch/$1"
  cd "$scratch/$1"
  echo '{ "private": true }' >package.json
  npm install --loglevel error "$2"
}

cd "$root"
tarball=$scratch/$(npm pack --silent --pack-destination "$scratch")
install_in packed "$tarball"
try_installed
install_in cloned "git+file://$root"
try_installed
echo "Both installs work."
