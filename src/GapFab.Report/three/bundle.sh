#!/bin/bash
# Remakes ../Assets/three.min.js. The bundle is committed so that building GapFab needs no Node.js.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$here/entry.js" .
npm install --silent --no-audit --no-fund --prefix . three@0.187.0 esbuild@0.28.2
cp node_modules/three/LICENSE "$here/LICENSE"
node_modules/.bin/esbuild entry.js --bundle --minify --format=iife --global-name=THREE --target=es2020 --legal-comments=none \
    --banner:js="/* three.js 0.187.0
$(cat "$here/LICENSE")
*/" --outfile="$here/../Assets/three.min.js"
