#!/usr/bin/env bash
# Installs the programs that the tests run. Without root and apt-get, it says what to install.
set -euo pipefail

# Each program, and the Debian package that holds it.
needed=(
  "${CHROMIUM:-chromium}=chromium"
  pulseaudio=pulseaudio
  paplay=pulseaudio-utils
  sox=sox
  minimodem=minimodem
  node=nodejs
  npm=npm
)

missing=()
for pair in "${needed[@]}"; do
  command -v "${pair%=*}" >/dev/null || missing+=("${pair##*=}")
done

if ((${#missing[@]} > 0)); then
  if ((EUID != 0)) || ! command -v apt-get >/dev/null; then
    echo "The tests need programs that are not on the PATH. On Debian, install them with:" >&2
    echo "  sudo apt-get install ${missing[*]}" >&2
    exit 1
  fi
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
fi

if ! node -e 'const [a, b] = process.versions.node.split(".").map(Number); process.exit(a * 100 + b < 2019 ? 1 : 0)'; then
  echo "ESLint needs Node.js 20.19 or later, and this is $(node --version). Install a newer Node.js." >&2
  exit 1
fi
