#!/bin/sh
# Builds the Graphviz plugin and installs it, or removes it:
#
#   cmd/gvplugin/plugin.sh install|uninstall
#
# It goes into Graphviz's own plugin folder, or into $GVBINDIR if that is set.
set -eu

fail() {
	echo "plugin.sh: $1" >&2
	exit "${2:-1}"
}

case "${1:-}" in install | uninstall) ;; *) fail "usage: $0 install|uninstall" 2 ;; esac
pkg-config --exists libgvc || fail "needs pkg-config and Graphviz's headers (Debian: pkg-config libgraphviz-dev)"

# The preprocessor knows the plugin ABI of the installed Graphviz.
# shellcheck disable=SC2046
abi=$(printf '#include <graphviz_version.h>\nGVPLUGIN_VERSION\n' | ${CC:-cc} $(pkg-config --cflags libgvc) -E -P - | tail -n 1)
case $abi in '' | *[!0-9]*) fail "Graphviz's headers give no plugin version" ;; esac

folder=${GVBINDIR:-$(pkg-config --variable=libdir libgvc)/graphviz}
library=libgvplugin_gvlayout.so.$abi
[ "$(uname)" != Darwin ] || library=libgvplugin_gvlayout.$abi.dylib
[ -w "$folder" ] || fail "cannot write to $folder; run this as its owner, or set GVBINDIR"

if [ "$1" = install ]; then
	build=$(mktemp -d)
	trap 'rm -rf "$build"' EXIT
	CGO_ENABLED=1 go build -C "$(dirname "$0")" -tags gvplugin -buildmode=c-shared -o "$build/$library" .
	install -m 644 "$build/$library" "$folder/$library"
else
	rm -f "$folder/$library"
fi
dot -c
