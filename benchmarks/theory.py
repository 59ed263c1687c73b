"""Time the exact theory against its targets: python benchmarks/theory.py. Fails if a median misses one."""

import random
import statistics
import sys
import time
from fractions import Fraction

from multirow import theory

draw = random.Random(2012)


def dragged():
    """A new corner of two rows and 5 rays on a grid of quarters, as a drag makes them. None is cached."""
    f = [Fraction(draw.randint(1, 11), 12) for _ in range(2)]
    return theory.Corner(f, [[Fraction(draw.randint(-12, 12), 4) for _ in range(5)] for _ in range(2)])


def wide(support, n=10_000):
    """Floats as from a real tableau, and a point near f with this many positive entries."""
    R = [[draw.gauss(0, 1) for _ in range(n)] for _ in range(2)]
    point = [draw.random() / (10 * support) if j < support else 0 for j in range(n)]
    return [draw.uniform(0.3, 0.7) for _ in range(2)], R, point


def certified(corner, hull):
    return [cut.multipliers for cut in theory.facets(corner, hull)]


def separate(problem, hull):
    f, R, point = problem
    assert theory.separate(theory.Corner(f, R), point, hull) is not None


def report(name, target, run, inputs, hull):
    times = []
    for item in inputs:
        start = time.perf_counter()
        run(item, hull)
        times.append(1000 * (time.perf_counter() - start))
    median = statistics.median(times)
    verdict = "" if target is None else f"target {target} ms: {'met' if median < target else 'MISSED'}"
    print(f"{hull + ' hull, ' + name:<62} median {median:6.1f} ms  worst {max(times):6.1f} ms  {verdict}")
    return target is None or median < target


def main():
    met = []
    for hull, target in [("simple", 20), ("binary", 20), ("integer", 200)]:
        met.append(report("5 rays", target, theory.facets, [dragged() for _ in range(100)], hull))
    for hull in ("simple", "binary"):
        report(
            "5 rays, with every facet's multipliers", None, certified, [dragged() for _ in range(100)], hull
        )
        for support in (4, 16, 200):
            name = f"separation at n = 10,000, {support} positive s_j"
            met.append(report(name, 1000, separate, (wide(support) for _ in range(5)), hull))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
