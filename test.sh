#!/usr/bin/env bash
# Runs the quick checks, or with --strict every check. See docs/install.md.
set -uo pipefail

usage() {
	cat <<'END'
usage: ./test.sh [--strict] [STEP...]

  ./test.sh            format vet staticcheck quick: needs only Go, installs nothing
  ./test.sh --strict   every step but quick; a test that lacks its tool fails

  tools         install what the tests use: Debian packages (as root) and npm packages
  format        gofmt, and the syntax of the scripts
  vet           go vet
  build         go build
  staticcheck   go tool staticcheck
  javascript    tsc and Biome on the drawing editor and the scripts in e2e
  cross         build for Linux, macOS and Windows
  quick         go test -short: no slow tests, and none that need an outside tool
  test          go test; without --strict, a test that lacks its tool is skipped
  race          go test -race

HFA_CORPUS names a folder of published machines to test on; it is optional.
HFA_SEED gives the property tests another seed.
END
}

# Each line: a Debian package, how to tell that it or its like is present, and what needs it.
requirements() {
	cat <<'END'
git                          command git                    the install tests
gcc                          command gcc                    the race detector
libc6-dev                    header  stdlib.h               the race detector
zip                          command zip                    the Windows archive
time                         file    /usr/bin/time          the benchmark tests
jupyter-client               python  jupyter_client         the kernel tests
jupyter-console              python  jupyter_console        the console test
jupyter-nbconvert            python  nbconvert              the notebook tests
jupyter-notebook             python  notebook               the browser test
jupyterhub                   python  jupyterhub             the class server test
python3-ipykernel            python  ipykernel              comparisons with IPython
python3-jupyter-kernel-test  python  jupyter_kernel_test    the protocol tests
python3-jupyterlab-server    python  jupyterlab_server      the JupyterLab test
python3-nbclient             python  nbclient               the notebook tests
python3-pexpect              python  pexpect                the tests at a terminal
python3-websocket            python  websocket              the class server test
chromium                     command chromium               the browser test
firefox-esr                  command firefox-esr            the test of drawing in Firefox
npm                          command npm                    the browser and JupyterLab tests
wine                         command wineserver             the test of the Windows build
wine64                       file    /usr/lib/wine/wine64   the test of the Windows build
binutils-mingw-w64-x86-64    command x86_64-w64-mingw32-ld  the test of the Windows build
foma                         command foma                   comparisons with foma
libfst-tools                 command fstcompile             comparisons with OpenFst
texlive-latex-base           command pdflatex               the LaTeX tests
texlive-latex-recommended    tex     booktabs.sty           the LaTeX tests
texlive-pictures             tex     tikz.sty               the LaTeX tests
poppler-utils                command pdftotext              the LaTeX tests
END
}

present() {
	local find='import importlib.util, sys; sys.exit(not importlib.util.find_spec(sys.argv[1]))'
	case $1 in
	command) command -v "$2" ;;
	file) [[ -e $2 ]] ;;
	header) cc -E - <<<"#include <$2>" ;;
	python) /usr/bin/python3 -c "$find" "$2" || python3 -c "$find" "$2" ;;
	tex) kpsewhich "$2" ;;
	esac </dev/null >/dev/null 2>&1
}

# missing prints the package and purpose of each requirement that is not met.
missing() {
	local package kind name purpose
	requirements | while read -r package kind name purpose; do
		present "$kind" "$name" || echo "$package $purpose"
	done
}

# skip notes something that cannot be checked here, which --strict does not allow.
skip() {
	skipped+=("$1")
	echo "skipped: $1"
	[[ -z $strict ]]
}

# npm ci starts from nothing, which takes a minute, so a copy of the lock file records that it is done.
install_npm_packages() {
	cd e2e || return
	cmp -s package-lock.json node_modules/installed-lock.json ||
		{ npm ci </dev/null && cp package-lock.json node_modules/installed-lock.json; }
}

step_tools() {
	local packages package purpose status=0
	packages=$(missing | cut -d' ' -f1)
	if [[ $packages && $(id -u) == 0 ]] && command -v apt-get >/dev/null; then
		apt-get update -qq
		# shellcheck disable=SC2086 # one argument for each package
		DEBIAN_FRONTEND=noninteractive apt-get install -y -qq -o DPkg::Lock::Timeout=300 --no-install-recommends $packages </dev/null >/dev/null
	fi
	while read -r package purpose; do
		skip "$purpose, for lack of $package (sudo apt-get install $package)" || status=1
	done < <(missing)
	if command -v node >/dev/null && (($(node -p 'parseInt(process.versions.node)') < 20)); then
		skip "the browser and JupyterLab tests, since Playwright needs Node.js 20 or later, and this is $(node -v)" || status=1
	elif command -v npm >/dev/null && ! (install_npm_packages); then
		skip "the browser and JupyterLab tests, since npm could not install their packages" || status=1
	fi
	return $status
}

step_format() {
	local script unformatted
	for script in ./*.sh .ci/run; do
		bash -n "$script" || return
	done
	unformatted=$(find . -name node_modules -prune -o -name '*.go' -exec "$(go env GOROOT)/bin/gofmt" -l {} +) || return
	[[ -z $unformatted ]] || { echo "these files need gofmt:"$'\n'"$unformatted" && false; }
}

# With an empty cache these compile and analyse every dependency; GOGC trades memory for time.
step_vet() { GOGC=300 go vet ./...; }
step_build() { GOGC=300 go build ./...; }
step_staticcheck() { GOGC=300 GOMEMLIMIT=3GiB go tool staticcheck ./...; }

step_javascript() {
	if [[ ! -d e2e/node_modules ]]; then
		skip "the checks of JavaScript, which need the packages that ./test.sh tools installs"
		return
	fi
	(cd e2e && npm run --silent check)
}

# The flags are those of release.sh, whose test then finds its packages compiled.
step_cross() {
	local target
	for target in linux/amd64 darwin/arm64 windows/amd64; do
		GOOS=${target%/*} GOARCH=${target#*/} go build -trimpath ./... || return
	done
}

# Go's cache of results cannot see the programs that these tests build and run.
# Left on, go test's own vet would analyse every dependency a second time.
go_test() { go test -count=1 -vet=off "$@" ./...; }

step_quick() { go_test -short -timeout 20m; }
step_test() { go_test -timeout 40m; }

step_race() {
	if ! present header stdlib.h; then
		skip "the race detector, which needs a C compiler"
		return
	fi
	# These two only watch programs that are built without the race detector.
	CGO_ENABLED=1 GORACE=atexit_sleep_ms=0 go_test -race -timeout 60m -skip '^(TestGoDistribution|TestProgramsThatImportDisplay)$'
}

strict='' left_out='' steps=() skipped=() failed=()
for argument; do
	case $argument in
	--strict) strict=yes ;;
	-h | --help) usage && exit ;;
	*)
		declare -F "step_$argument" >/dev/null || { usage >&2 && exit 2; }
		steps+=("$argument")
		;;
	esac
done
if ((${#steps[@]} == 0)) && [[ $strict ]]; then
	steps=(tools format vet build staticcheck javascript cross test race)
elif ((${#steps[@]} == 0)); then
	steps=(format vet staticcheck quick)
	left_out="slow and end-to-end tests, tests that need an outside tool (Jupyter, a browser, Wine, TeX and others), the race detector, the cross builds and the checks of JavaScript, which ./test.sh --strict runs"
fi

if [[ ${HFA_CORPUS:-} ]]; then
	[[ -d $HFA_CORPUS ]] || { echo "test.sh: HFA_CORPUS is $HFA_CORPUS, which is not a folder; see docs/install.md" >&2 && exit 2; }
	[[ $HFA_CORPUS == /* ]] || HFA_CORPUS=$PWD/$HFA_CORPUS # each test runs in its own folder
elif [[ " ${steps[*]} " =~ \ (quick|test|race)\  ]]; then
	left_out+="${left_out:+; }the tests on published machines, since HFA_CORPUS is not set (see docs/install.md)"
fi
cd -- "$(dirname -- "$0")" || exit 2

command -v go >/dev/null || PATH=$PATH:/usr/local/go/bin
command -v go >/dev/null || { echo "test.sh: there is no go on your PATH; see docs/install.md" >&2 && exit 2; }
# The tests read CI to learn whether a missing tool is a failure.
if [[ $strict ]]; then export CI=true; else unset CI; fi
# hfa is released without cgo, and one setting lets the steps share compiled packages.
export CGO_ENABLED=0

for step in "${steps[@]}"; do
	echo "==> $step"
	start=$SECONDS
	"step_$step" || failed+=("$step")
	echo "    $step took $((SECONDS - start)) s"
done

((${#skipped[@]} == 0)) || printf 'Skipped: %s\n' "${skipped[@]}"
[[ -z $left_out ]] || echo "Left out: $left_out."
if ((${#failed[@]})); then
	echo "FAILED: ${failed[*]}"
	exit 1
fi
echo "Passed in $SECONDS s: ${steps[*]}"
