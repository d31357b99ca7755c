"""A user at `jupyter console`."""

import os
import sys

import pexpect

console = pexpect.spawn(
    sys.executable,
    ["-m", "jupyter_console", "--kernel=hfa", "--simple-prompt"],
    env=dict(os.environ, TERM="dumb"),
    encoding="utf-8",
    timeout=120,
)
console.logfile_read = sys.stderr


def enter(number, line, *answers):
    console.expect_exact(f"In [{number}]: ")
    console.sendline(line)
    for answer in answers:
        console.expect_exact(answer)


try:
    console.expect_exact("Type %help for help")
    enter(1, 'm := automata.MustRegex("(a+b)*abb").NFA().Determinize().Brzozowski()')
    enter(2, "m.NumStates() * 111", "Out[2]: 444")
    enter(3, "m", "Out[3]:", "DFA")
    enter(4, 'fmt.Println("spin" + "ning"); for {}', "spinning")
    console.sendintr()
    console.expect_exact("interrupted")
    enter(5, 'var word string; fmt.Println("which" + " word?"); fmt.Scan(&word); m.Accepts(word)', "which word?")
    console.sendline("babb")
    console.expect_exact("Out[5]: true")
    console.expect_exact("In [6]: ")
    console.sendeof()
    if console.expect([pexpect.EOF, r"\[y\]/n"]):
        console.sendline("y")
        console.expect(pexpect.EOF)
finally:
    console.close(force=True)
print("exit", console.exitstatus)
