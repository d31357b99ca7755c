"""What setSteps in python.go does, on frozensets. Usage: frozensets.py SIDE POWER"""
import gc
import json
import operator
import sys
import time

gc.disable()
side, power = map(int, sys.argv[1:])
n = side**3
ordinals = [frozenset()]
for _ in range(max(3 * side, power)):
    ordinals.append(frozenset(ordinals))
steps = []


def timed(work, check):
    start = time.perf_counter_ns()
    result = work()
    steps.append({"Time": time.perf_counter_ns() - start, "Check": check(result)})
    return result


def triples():
    keys = (i * 7919 % n for i in range(n))
    return [frozenset((ordinals[k % side], ordinals[side + k // side % side], ordinals[2 * side + k // side // side]))
            for k in keys]


def interned(table):
    return [table.setdefault(s, s) for s in triples()]


def fingerprint(sets):
    low, middle, high = sorted(map(len, sets[n // 3]))
    return low + 1000 * middle + 1000_000 * high


def powerset(s):
    subsets = [frozenset()]
    for x in s:
        single = frozenset((x,))
        subsets += [t | single for t in subsets]
    return frozenset(subsets)


table = {}
first = timed(lambda: interned(table), len)
timed(lambda: interned(table), len)
copies = triples()
timed(lambda: sum(map(operator.eq, first, copies)), int)
timed(lambda: sorted(first, key=lambda s: sorted(map(len, s), reverse=True)), fingerprint)
del table, first, copies
timed(lambda: powerset(ordinals[power]), len)
timed(lambda: powerset(frozenset((ordinals[1], frozenset((ordinals[0], x)))) for x in ordinals[power]), len)
print(json.dumps(steps))
