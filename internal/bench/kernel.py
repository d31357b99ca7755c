"""Measure the kernel beside IPython's, both through jupyter_client.

    python3 internal/bench/kernel.py HFA [SECTION...]

The sections are start, cells, library, loops, interrupts, displays and memory;
the default is all. Markdown goes to standard output. Peers take turns, so that
noise falls on both, and a figure is a median unless it says otherwise.
"""

import contextlib
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from jupyter_client import KernelManager
from jupyter_client.kernelspec import KernelSpecManager

ROOT = Path(__file__).resolve().parents[2]
TIMEOUT = 300
EXPONENTIAL = 'automata.MustRegex("(a+b)*a(a+b)^%d").NFA()'
clock = time.perf_counter


class Kernel(contextlib.AbstractContextManager):
    """A running kernel. `ready` and `first` are the seconds to its first reply and first result."""

    def __init__(self, name):
        specs = KernelSpecManager(kernel_dirs=[os.path.join(SCRATCH, "share", "jupyter", "kernels")])
        self.manager = KernelManager(kernel_name=name, kernel_spec_manager=specs)
        start = clock()
        self.manager.start_kernel(cwd=SCRATCH, env=dict(os.environ, IPYTHONDIR=SCRATCH), stderr=subprocess.DEVNULL)
        self.client = self.manager.blocking_client()
        self.client.start_channels()
        self.client.kernel_info()
        self.client.get_shell_msg(timeout=TIMEOUT)
        self.ready = clock() - start
        self.client.execute("1 + 1", reply=True, timeout=TIMEOUT)
        self.first = clock() - start
        self.client.wait_for_ready(TIMEOUT)

    def __exit__(self, *_):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def finish(self, request):
        """Wait for a request's idle and reply. Return the reply, and the text of its result."""
        result = None
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") != request:
                continue
            if message["msg_type"] == "execute_result":
                result = message["content"]["data"]["text/plain"]
            if message["content"].get("execution_state") == "idle":
                return self.client.get_shell_msg(timeout=TIMEOUT)["content"], result

    def time(self, code, want=None):
        """Return the seconds of a cell's round trip, having checked its result."""
        start = clock()
        reply, result = self.finish(self.client.execute(code))
        seconds = clock() - start
        if reply["status"] != "ok" or want is not None and result != str(want):
            sys.exit(f"{code}\ngave {result}, not {want}: {reply}")
        return seconds


def table(header, *rows):
    for row in header, ["---"] * len(header), *rows:
        print("|", " | ".join(row), "|")
    print(flush=True)


def ms(seconds):
    return f"{seconds * 1000:.{1 if seconds < 0.1 else 0}f} ms"


def compare(what, ours, theirs):
    ratio = ours / theirs
    return [what, ms(ours), ms(theirs), f"{ratio:.2f}"]


def medians(pairs):
    return [median(column) for column in zip(*pairs)]


def start():
    runs = []
    for _ in range(9):
        with Kernel("hfa") as go:
            pass
        with Kernel("python3") as python:
            runs.append((go.ready, python.ready, go.first, python.first))
    times = medians(runs)
    table(
        ["from launch to", "hfa", "IPython", "ratio"],
        compare("kernel_info reply", *times[:2]),
        compare("first cell's reply", *times[2:]),
    )


def cells():
    with Kernel("hfa") as go, Kernel("python3") as python:
        go.time('m := automata.MustRegex("(a+b)*abb").NFA()')
        python.time("m = range(11)")
        plain = medians((go.time(f"{i} + 1", i + 1), python.time(f"{i} + 1", i + 1)) for i in range(300))
        call = medians((go.time("m.NumStates()", 11), python.time("len(m)", 11)) for _ in range(300))
    table(
        ["round trip", "hfa", "IPython", "ratio"],
        compare("arithmetic", *plain),
        compare("a call on a variable", *call),
    )

    rows = []
    for what, code in ("variable", "v{0} := {0}"), ("function", "func f{0}(n int) int {{ return n + {0} }}"):
        # Two kernels take turns: one at cells 1 to 25, the other at 476 to 500.
        with Kernel("hfa") as young, Kernel("hfa") as old:
            for i in range(475):
                old.time(code.format(i))
            times = medians((old.time(code.format(i)), young.time(code.format(i))) for i in range(475, 500))
        rows.append(compare("a " + what, *times))
    table(["a cell that defines", "cells 476-500", "cells 1-25", "ratio"], *rows)


def library():
    program = os.path.join(SCRATCH, "compiled.exe")
    subprocess.run(["go", "build", "-o", program, "./internal/bench/compiled"], cwd=ROOT, check=True)
    runs = []
    with Kernel("hfa") as go, subprocess.Popen(program, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as compiled:
        for _ in range(31):  # the call waits on memory, and single runs differ by a tenth
            print("(a+b)*a(a+b)^18", file=compiled.stdin, flush=True)
            states, seconds = compiled.stdout.readline().split()
            runs.append((go.time(EXPONENTIAL % 18 + ".Determinize().Minimize().NumStates()", states), float(seconds)))
    table(
        ["library call", "cell's round trip", "compiled", "ratio"],
        compare(f"determinise and minimise, {int(states):,} states", *medians(runs)),
    )


def loops():
    n, keys = 3_000_000, 200_000
    with Kernel("hfa") as go, Kernel("python3") as python:
        go.time("func loop(n int) (s int) { for i := range n { s += i * i % 7 }; return s }")
        python.time("def loop(n):\n s = 0\n for i in range(n): s += i * i % 7\n return s")
        total = sum(i * i % 7 for i in range(n))
        loop = medians((go.time(f"loop({n})", total), python.time(f"loop({n})", total)) for _ in range(5))
        # Compiled code calls the cell's function once for each character.
        go.time(f'text := strings.Repeat("ab", {keys // 2})')
        python.time(f'text = b"ab" * {keys // 2}')
        callback = medians(
            (
                go.time("len(strings.Map(func(r rune) rune { return r + 1 }, text))", keys),
                python.time("len(bytes(map(lambda r: r + 1, text)))", keys),
            )
            for _ in range(5)
        )
    table(
        ["in a cell", "hfa", "CPython", "ratio"],
        compare(f"a loop of {n:,} steps", *loop),
        compare(f"{keys:,} callbacks from a library", *callback),
    )


def interrupts():
    rows = []
    with Kernel("hfa") as go:
        go.time("spin := func() { for {} }")
        for what, code in [
            ("a loop", "for {}"),
            ("a closure from an earlier cell", "spin()"),
            ("a blocked channel", "<-make(chan int)"),
            ("a sleep", "time.Sleep(time.Hour)"),
            ("a print flood", 'for { fmt.Println("flood") }'),
            ("a construction", EXPONENTIAL % 40 + ".Determinize()"),
            ("a layout", "for { display.Render(%s.Determinize()) }" % (EXPONENTIAL % 4)),
        ]:
            worst = 0
            for _ in range(3):
                request = go.client.execute(code, stop_on_error=False)
                time.sleep(0.5)
                begin = clock()
                go.manager.interrupt_kernel()
                reply, _ = go.finish(request)
                worst = max(worst, clock() - begin)
                if reply.get("ename") != "interrupted":
                    sys.exit(f"{code}\nwas not interrupted: {reply}")
            rows.append([what, ms(worst)])
    table(["interrupting", "worst of 3"], *rows)


def displays():
    rows = []
    with Kernel("hfa") as go:
        for n in 1, 4, 6, 19:
            go.time(f"m := {EXPONENTIAL % n}.Determinize()")
            seconds = go.time("m")
            rows.append([f"{2 ** (n + 1) + 1:,} states" + (", the kernel's first" if n == 1 else ""), ms(seconds)])
    table(["showing a DFA of", "once"], *rows)


def memory():
    if not os.path.exists("/proc/self/smaps_rollup"):
        return print("Memory is measured on Linux only.\n")

    def megabytes(pids, key):
        lines = [line.split() for pid in pids for line in Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()]
        return sum(int(words[1]) for words in lines if words[0] == key + ":") / 1024

    with Kernel("hfa") as go:
        for cell in json.loads((ROOT / "notebooks" / "00-tour.ipynb").read_bytes())["cells"]:
            if cell["cell_type"] == "code":
                go.finish(go.client.execute("".join(cell["source"]), allow_stdin=False, stop_on_error=False))
        pids = go.manager.provisioner.pid, go.finish(go.client.execute("os.Getpid()"))[1]
        rows = [(what, megabytes(pids, key)) for what, key in [
            ("each further student (anonymous pages)", "Anonymous"),
            ("the first student (PSS, with the program's own pages)", "Pss"),
            ("sum of both resident sizes (counts shared pages twice)", "Rss"),
        ]]
    table(
        ["kernel and worker after the tour", "memory"],
        *[[what, f"{size:.0f} MB"] for what, size in rows],
    )


SECTIONS = {f.__name__: f for f in (start, cells, library, loops, interrupts, displays, memory)}

if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(SECTIONS):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as SCRATCH:
        subprocess.run([os.path.abspath(sys.argv[1]), "install", "--prefix", SCRATCH], check=True, capture_output=True)
        for name in sys.argv[2:] or SECTIONS:
            print("kernel:", name, file=sys.stderr)
            SECTIONS[name]()
