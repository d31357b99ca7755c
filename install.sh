#!/bin/sh
# Installs hfa from a checkout or a release archive. Safe to run again.
set -eu

usage() {
	cat <<'END'
usage: ./install.sh [--system] [--prefix DIR] [--notebooks DIR] [--no-jupyter]

Builds hfa, registers its kernel with Jupyter, copies the notebooks and
installs Jupyter if it is missing. At a terminal it then opens the tour;
elsewhere it executes the tour and says where the result is.

  --system          install for every user of this machine (needs root)
  --prefix DIR      put the program in DIR/bin (~/.local, or /usr/local with --system)
  --notebooks DIR   copy the notebooks to DIR (~/hfa-notebooks, or
                    PREFIX/share/hfa/notebooks with --system)
  --no-jupyter      neither install nor start Jupyter
END
}

say() { printf '%s\n' "$@"; }
step() { printf '==> %s\n' "$1"; }
have() { command -v "$1" >/dev/null 2>&1; }
is_root() { [ "$(id -u)" = 0 ]; }

die() {
	printf 'install.sh: ' >&2
	say "$@" >&2
	exit 1
}

# quoted prints a path so that it can be pasted into a shell.
quoted() {
	case $1 in
	*[!A-Za-z0-9_./+:@-]*) printf "'%s'" "$(printf '%s' "$1" | sed "s/'/'\\\\''/g")" ;;
	*) printf '%s' "$1" ;;
	esac
}

absolute() {
	case $1 in
	/*) printf '%s' "$1" ;;
	"~"/*) printf '%s' "$HOME${1#"~"}" ;; # a shell leaves the ~ in --prefix=~/x
	*) printf '%s' "$PWD/$1" ;;
	esac
}

# quietly runs a command, and shows the end of its output only if it fails.
quietly() {
	"$@" </dev/null >"$scratch/log" 2>&1 && return
	tail -n 8 "$scratch/log" | sed 's/^/    /' >&2
	return 1
}

read_options() {
	system='' prefix='' notebooks='' want_jupyter=yes
	while [ $# -gt 0 ]; do
		case $1 in
		--system) system=yes ;;
		--no-jupyter) want_jupyter='' ;;
		--prefix=?*) prefix=$(absolute "${1#*=}") ;;
		--notebooks=?*) notebooks=$(absolute "${1#*=}") ;;
		--prefix | --notebooks)
			[ -n "${2:-}" ] || die "$1 needs a folder"
			if [ "$1" = --prefix ]; then prefix=$(absolute "$2"); else notebooks=$(absolute "$2"); fi
			shift
			;;
		-h | --help) usage && exit ;;
		*) die "there is no option $1" "" "$(usage)" ;;
		esac
		shift
	done
	if [ -n "$system" ]; then
		[ -n "$prefix" ] || is_root || die "--system writes to /usr/local, so run: sudo ./install.sh --system"
		umask 022 # whatever root's is, every user must be able to read the result
		: "${prefix:=/usr/local}" "${notebooks:=$prefix/share/hfa/notebooks}"
	else
		[ -n "${HOME:-}" ] || die "HOME is not set"
		: "${prefix:=$HOME/.local}" "${notebooks:=$HOME/hfa-notebooks}"
	fi
	bin=$prefix/bin hfa=$prefix/bin/hfa
}

require_go() {
	needed=$(sed -n 's/^go \([0-9]*\.[0-9]*\).*/\1/p' "$source/go.mod")
	advice="Install it from https://go.dev/dl/ (on macOS: brew install go), open a new terminal and run this script again."
	have go || PATH=$PATH:${GOROOT:-/usr/local/go}/bin # where Go installs itself, and sudo does not look
	have go || die "hfa is built with Go $needed or later, and there is no go on your PATH." "$advice"
	# Asked from the checkout, an older go fetches the one that go.mod names if it may.
	found=$( (cd "$source" && go version 2>/dev/null) || (cd / && go version)) || die "go is on your PATH but does not run." "$advice"
	found=$(say "$found" | sed -n 's/.* go\([0-9]*\.[0-9]*\).*/\1/p')
	if [ -n "$found" ] && [ "${found#*.}" -lt "${needed#*.}" ] && [ "${found%.*}" -le "${needed%.*}" ]; then
		die "hfa is built with Go $needed or later, and $(command -v go) is Go $found." "$advice"
	fi
}

# The new program replaces the old by a rename, so running kernels are not disturbed.
install_program() {
	[ ! -f "$source/go.mod" ] || require_go
	mkdir -p "$bin" && [ -w "$bin" ] || die "cannot write to $bin; choose another place with --prefix DIR"
	staged=$bin/.hfa-$$
	if [ -f "$source/go.mod" ]; then
		step "Building hfa (the first time takes a few minutes)"
		version=$(git -C "$source" describe --tags --always --dirty 2>/dev/null) || version=devel
		(cd "$source" && CGO_ENABLED=0 go build -buildvcs=false -ldflags "-s -w -X main.version=$version" -o "$staged" ./cmd/hfa) ||
			die "the build failed, and nothing was changed. The first build needs a network to fetch Go modules."
	elif [ -f "$source/hfa" ]; then
		cp "$source/hfa" "$staged"
	else
		die "$source is neither a checkout of hfa nor an unpacked release"
	fi
	chmod 755 "$staged"
	quietly "$staged" --version || die "this hfa does not run on $(uname -sm), and nothing was changed"
	mv -f "$staged" "$hfa"
	step "Installed $hfa"
}

# find_program sets program to the first of its arguments that is installed
# and runs. A version manager's shim can be the one without the other.
find_program() {
	for name; do
		for program in "$(command -v "$name" || true)" "$bin/$name" "$prefix/share/hfa/jupyter/bin/$name"; do
			if [ -x "$program" ] && "$program" --version </dev/null >/dev/null 2>&1; then return; fi
		done
	done
	return 1
}

find_jupyter() { find_program jupyter-lab jupyter-notebook && jupyter=$program; }

# uv and pipx install under one user's home, which is no use to the others.
with_uv() { [ -z "$system" ] && have uv && attempt uv env UV_TOOL_BIN_DIR="$bin" uv tool install jupyterlab; }
with_pipx() { [ -z "$system" ] && have pipx && attempt pipx env PIPX_BIN_DIR="$bin" pipx install jupyterlab; }
with_venv() { have python3 && attempt "a virtual environment" make_venv; }
with_apt() { is_root && have apt-get && attempt apt apt_install; }

attempt() {
	step "Installing Jupyter with $1"
	shift
	quietly "$@"
}

make_venv() {
	venv=$prefix/share/hfa/jupyter
	[ -d "$venv" ] && ours='' || ours=yes
	python3 -m venv "$venv" && "$venv/bin/python" -m pip install --retries 1 jupyterlab && return
	[ -z "$ours" ] || rm -rf "$venv"
	return 1
}

apt_install() {
	apt-get update || true # one unreachable source need not matter
	DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends jupyter-notebook jupyter-nbconvert
}

jupyter_command() {
	if have apt-get; then
		say "sudo apt-get install jupyter-notebook"
	elif have dnf; then
		say "sudo dnf install jupyterlab"
	elif have pacman; then
		say "sudo pacman -S jupyterlab"
	elif have brew; then
		say "brew install jupyterlab"
	elif have conda; then
		say "conda install jupyterlab"
	elif have uv; then
		say "uv tool install jupyterlab"
	elif have pipx; then
		say "pipx install jupyterlab"
	else
		say "python3 -m pip install --user jupyterlab"
	fi
}

provide_jupyter() {
	find_jupyter && return
	# A server takes the distribution's Jupyter first, since that gets security updates.
	if [ -n "$system" ]; then ways="with_apt with_venv"; else ways="with_uv with_pipx with_venv with_apt"; fi
	for way in $ways; do
		if $way && find_jupyter; then return; fi
	done
}

# A fresh copy runs, so the user's own is neither changed nor to blame. Jupyter's
# run shows that it finds the kernel; ours makes a page that opens offline.
execute_tour() {
	result=$notebooks/00-tour.html
	"$hfa" notebooks "$scratch/tour" >/dev/null
	if [ -n "$jupyter" ] && find_program jupyter-nbconvert; then
		step "Executing the tour with Jupyter"
		quietly env JUPYTER_PATH="${system:+$prefix/share/jupyter:}${JUPYTER_PATH:-}" \
			"$program" --to notebook --execute --inplace "$scratch/tour/00-tour.ipynb" ||
			die "Jupyter could not run the tour. To try it without Jupyter: ./install.sh --no-jupyter"
	else
		step "Executing the tour with hfa run"
	fi
	quietly "$hfa" run --html "$notebooks" "$scratch/tour/00-tour.ipynb" || die "the tour failed"
	say "" "The tour ran. Its result is $result"
}

advise() {
	[ -n "$system" ] && tour="~/hfa-notebooks/00-tour.ipynb" || tour=$(quoted "$notebooks/00-tour.ipynb")
	[ -z "$system" ] || say "Each user gets a copy of the notebooks with:  hfa notebooks ~/hfa-notebooks"
	if [ -n "$jupyter" ]; then
		say "To work in the notebooks:  $(quoted "$jupyter") $tour"
	else
		say "To work in the notebooks you need Jupyter. Install it with:  $(jupyter_command)"
	fi
	case :$PATH: in
	*:"$bin":*) ;;
	*) say "To use the hfa command, add this to your shell's profile:  export PATH=$(quoted "$bin"):\$PATH" ;;
	esac
}

open_page() {
	if [ "$(uname -s)" = Darwin ]; then
		open "$result" || true
	elif [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ] && have xdg-open; then
		xdg-open "$result" >/dev/null 2>&1 &
	fi
}

clean_up() { rm -rf "$scratch" ${staged:+"$staged"}; }

source=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
read_options "$@"
staged='' jupyter='' interactive=''
scratch=$(mktemp -d)
trap clean_up EXIT
trap 'exit 130' INT TERM HUP
if [ -t 0 ] && [ -t 1 ] && [ -z "$system" ]; then interactive=yes; fi

install_program
step "Registering the kernel"
if [ -n "$system" ]; then "$hfa" install --prefix "$prefix"; else "$hfa" install --user; fi
step "Copying the notebooks"
"$hfa" notebooks "$notebooks"
[ -z "$want_jupyter" ] || provide_jupyter

if [ -n "$interactive" ] && [ -n "$jupyter" ]; then
	say ""
	advise
	step "Opening the tour (Ctrl-C here stops Jupyter)"
	clean_up
	cd "$notebooks"
	if is_root; then exec "$jupyter" --allow-root 00-tour.ipynb; fi
	exec "$jupyter" 00-tour.ipynb
fi
execute_tour
advise
[ -z "$interactive" ] || open_page
