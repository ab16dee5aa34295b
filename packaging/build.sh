#!/bin/sh
# Builds static binaries into dist/: a tarball for each system, and a .deb for Linux.
#
#   packaging/build.sh [OS/ARCH...]
set -eu
cd "$(dirname "$0")/.."
[ $# -gt 0 ] || set -- linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
dist=${DIST:-$PWD/dist}
nfpm=github.com/goreleaser/nfpm/v2/cmd/nfpm@v2.48.0
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$dist" "$work/share/completions"

go build -o "$work/gvlayout" ./cmd/gvlayout
version=$("$work/gvlayout" -V | cut -d ' ' -f 3)
"$work/gvlayout" man >"$work/share/gvlayout.1"
for shell in bash zsh fish; do
	"$work/gvlayout" completion $shell >"$work/share/completions/gvlayout.$shell"
done
cp -R LICENSE packaging/licences README.md docs examples "$work/share"
find "$work/share" \( -name '*.go' -o -name testdata \) -prune -exec rm -r {} +
go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/gvlayout ./cmd/gvrender |
	sort -u | while read -r module folder; do
	mkdir -p "$work/share/licences/modules/$module"
	find "$folder" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'notice*' -o -iname 'copying*' \) \
		-exec install -m 644 {} "$work/share/licences/modules/$module" \;
done
config=$PWD/packaging/nfpm.yaml

for target; do
	os=${target%/*} arch=${target#*/}
	name=gvlayout_${version}_${os}_$arch
	cp -R "$work/share" "$work/$name"
	CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -trimpath -ldflags '-s -w' -o "$work/$name/" ./cmd/gvlayout ./cmd/gvrender
	tar -C "$work" -czf "$dist/$name.tar.gz" "$name"
	if [ "$os" = linux ]; then
		gzip -9n "$work/$name/gvlayout.1"
		(cd "$work/$name" && VERSION=$version ARCH=$arch go run $nfpm package --config "$config" --packager deb --target "$dist")
	fi
done
