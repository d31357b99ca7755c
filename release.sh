#!/usr/bin/env bash
# Builds the release archives and their checksums.
set -euo pipefail

usage() {
	cat <<'END'
usage: ./release.sh [-o DIR] [-v VERSION] [OS/ARCH...]

Writes an archive for each target, and SHA256SUMS, into DIR (dist). VERSION is
what "git describe" says unless it is given. The usual targets are Linux and
macOS on amd64 and arm64, and Windows on amd64.
END
}

die() {
	echo "release.sh: $1" >&2
	exit 1
}

# section prints a titled part of the licence file.
section() { printf '\n%s\n%s\n%s\n\n' "$rule" "$1" "$rule"; }
rule=$(printf '=%.0s' {1..78})

# licences prints the licence of everything that is linked for GOOS and GOARCH.
licences() {
	echo "hfa contains the following software by other authors."
	section "The Go runtime and standard library, $(go env GOVERSION)"
	cat "$(go env GOROOT)/LICENSE"
	local path version dir files file
	go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' ./cmd/hfa | LC_ALL=C sort -u |
		while read -r path version dir; do
			[[ $path ]] || continue
			files=$(cd "$dir" && find . -name testdata -prune -o -type f ! -name '*.go' \
				\( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' -o -name PATENTS -o -path './licenses/*' \) -print | LC_ALL=C sort)
			[[ $files ]] || die "$path $version has no licence file"
			while read -r file; do
				section "$path $version: ${file#./}"
				cat "$dir/$file"
			done <<<"$files"
			[[ $path != github.com/goccy/go-graphviz ]] || graphviz_notice "$(cat "$dir/graphviz.version")"
		done
}

# go-graphviz embeds two C libraries as WebAssembly, and ships neither's licence.
graphviz_notice() {
	section "Graphviz $1 and Expat, compiled into github.com/goccy/go-graphviz"
	cat <<END
Graphviz is copyright AT&T and the Graphviz authors. It is distributed under the
Eclipse Public License 1.0 (https://www.eclipse.org/legal/epl-v10.html), as it
is: its contributors give no warranty and accept no liability, and any other
terms here are not theirs. Its source is at https://graphviz.org/download/source/.

Expat is copyright Thai Open Source Software Center Ltd, Clark Cooper and the
Expat maintainers. It is distributed under the MIT licence, whose terms are
those printed above for go-graphviz. Its source is at https://libexpat.github.io/.
END
}

# archive builds one target, and adds the archive's name to archives.
archive() {
	export GOOS=${1%/*} GOARCH=${1#*/}
	local name=hfa-$version-$GOOS-$GOARCH
	local dir=$stage/$name
	mkdir -p "$dir/notebooks"
	go build -trimpath -buildvcs=false -ldflags "-s -w -X main.version=$version" -o "$dir/hfa$(go env GOEXE)" ./cmd/hfa
	licences >"$dir/THIRD_PARTY_LICENSES.txt"
	cp -R LICENSE README.md docs assignments "$dir"
	cp notebooks/*.ipynb "$dir/notebooks"
	find "$dir" -name '*.go' -delete
	if [[ $GOOS == windows ]]; then
		(cd "$stage" && zip -qrX "$name.zip" "$name")
		name+=.zip
	else
		cp install.sh "$dir"
		# Without COPYFILE_DISABLE the tar of macOS adds a ._ file for each file.
		COPYFILE_DISABLE=1 tar -C "$stage" --owner=0 --group=0 --numeric-owner -czf "$stage/$name.tar.gz" "$name"
		name+=.tar.gz
	fi
	mv -f "$stage/$name" "$out"
	archives+=("$name")
	echo "$out/$name"
}

source=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
out=$source/dist version='' targets=() archives=()
while (($#)); do
	case $1 in
	-o) out=${2:?needs a folder} && shift ;;
	-v) version=${2:?needs a version} && shift ;;
	-h | --help) usage && exit ;;
	[a-z]*/[a-z0-9]*) targets+=("$1") ;;
	*) usage >&2 && die "$1 is neither an option nor a target" ;;
	esac
	shift
done
((${#targets[@]})) || targets=(linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64)
[[ $version ]] || version=$(git -C "$source" describe --tags --always --dirty 2>/dev/null) || die "this is no git checkout, so give the version with -v"
[[ $version =~ ^[A-Za-z0-9._+-]+$ ]] || die "a version is made of letters, digits and ._+- unlike '$version'"
command -v go >/dev/null || die "there is no go on your PATH; see docs/install.md"
[[ ${targets[*]} != *windows/* ]] || command -v zip >/dev/null || die "the Windows archive needs the zip program"

umask 022
mkdir -p "$out"
out=$(CDPATH='' cd -- "$out" && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cd "$source"
export CGO_ENABLED=0
for target in "${targets[@]}"; do
	archive "$target"
done

cd "$out"
if command -v sha256sum >/dev/null; then sha256sum "${archives[@]}"; else shasum -a 256 "${archives[@]}"; fi >SHA256SUMS
echo "$out/SHA256SUMS"
