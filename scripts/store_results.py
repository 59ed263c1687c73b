"""Run the full study, and store it for the lessons: `make results`.

python scripts/store_results.py [--collection miplib2017] [--seeds 0,1] [RUN...]

The runs take turns on each instance, so that a busy machine slows them alike. After each seed they
replace their own lines, so single runs can be done again.
The runs of SCIP need the extra `dev`. The MIPLIB 2017 files must be in the folder MULTIROW_MIPLIB2017.
"""

import argparse
from dataclasses import replace
from functools import partial

import pandas as pd

from multirow.files import whole
from multirow.mip.cuts.rules import PRESETS, Rules
from multirow.mip.experiments.stored import FILES
from solver_roots import highs_default, scip_cuts_only, scip_default
from timed_runs import Ours, Peer, instances

GMI, FIXED, COMBINED = "gmi", "gmi,triangles,cones", "gmi,combined"
FOUR, FIVE = f"{FIXED},optimized", f"{FIXED},combined,optimized"
PAPER = PRESETS["paper"]
FILTERS = {  # the paper's preset without one of its two filters, or without both
    "no limit": replace(PAPER, short_gmi=False),
    "near": replace(PAPER, away=Rules.away),
    "no filter": replace(PAPER, short_gmi=False, away=Rules.away),
}
OTHER_BASES = Rules(other_bases=True)
PEERS = {"SCIP, default root": Peer(scip_default), "HiGHS, default root": Peer(highs_default)}
PARTS = {  # what each part of `best` adds
    "best without implied bounds": Ours("mir,gmi,combined", "auto", OTHER_BASES),
    "best without mir": Ours("implied-bounds,gmi,combined", "auto", OTHER_BASES),
    "best without other bases": Ours("implied-bounds,mir,gmi,combined", "auto"),
    "best without combined": Ours("implied-bounds,mir,gmi", "auto", OTHER_BASES),
    "best with fixed shapes": Ours("best,triangles,cones", "auto"),
    "mir": Ours("mir", "auto"),
    "gmi, other bases": Ours(GMI, "auto", OTHER_BASES),
    "both, other bases": Ours(FIXED, "auto", OTHER_BASES),
}
STEPS = {  # the two methods of lesson 11, added to GMI cuts one after the other
    "gmi, mir": Ours("mir,gmi", "auto"),
    "gmi, mir, other bases": Ours("mir,gmi", "auto", OTHER_BASES),
}
RUNS = {
    "gmi": Ours(GMI, 5),
    "triangles": Ours("gmi,triangles"),
    "cones": Ours("gmi,cones"),
    "both": Ours(FIXED, 5),
    "paper gmi": Ours(GMI, 5, PAPER),
    "paper triangles": Ours("gmi,triangles", 1, PAPER),
    "paper cones": Ours("gmi,cones", 1, PAPER),
    "paper both": Ours(FIXED, 5, PAPER),
    **{f"{name} gmi": Ours(GMI, 1, rules) for name, rules in FILTERS.items()},
    **{f"{name} both": Ours(FIXED, 1, rules) for name, rules in FILTERS.items()},
    "plain gmi": Ours(GMI, 1, Rules(strengthen=False)),
    "plain both": Ours(FIXED, 1, Rules(strengthen=False)),
    "optimized": Ours(FOUR, 5),
    "three rows": Ours(FOUR, 1, Rules(rows=3)),
    "twice the budget": Ours(FOUR, 1, Rules(budget=2 * Rules.budget)),
    "gmi ten rounds": Ours(GMI, 10),
    "combined": Ours(COMBINED, 5),
    "all five": Ours(FIVE, 5),
    "auto": Ours(COMBINED, "auto"),
    "scip five rounds": Peer(partial(scip_cuts_only, rounds=5), 5),
    "scip root": Peer(scip_cuts_only),
    "gmi auto": Ours(GMI, "auto"),
    "best": Ours("best", "auto"),
    "best without mir and other bases": Ours("implied-bounds,gmi,combined", "auto"),
    **PEERS,
    **PARTS,
    **STEPS,
}
NEWER = [
    "gmi",
    "both",
    "combined",
    "auto",
    "scip five rounds",
    "scip root",
    "gmi auto",
    "best",
    "best without mir and other bases",
    *PEERS,
    *PARTS,
    *STEPS,
]
PLANS = {  # the runs of each collection, with their seeds. Seed 0 keeps the order of the file.
    "miplib3": {name: range(2 if name in PARTS else 6) for name in RUNS},
    "miplib2017": {name: range(1) for name in NEWER},
}


def as_line(name, seed, instance, rounds):
    """The line of one instance in the file, where the figures of its rounds stand side by side."""
    numbers, gaps, seconds = zip(*rounds)
    return {
        "run": name,
        "seed": seed,
        "instance": instance,
        "round": " ".join(map(str, numbers)),
        "gap_closed": " ".join(f"{round(gap, 2):zg}" for gap in gaps),
        "seconds": " ".join(f"{value:.3g}" for value in seconds),
    }


def measure(collection, names, seed):
    """For each of these runs, the rounds of each instance."""
    results = {name: {} for name in names}
    for instance in instances(collection):
        for name in names:
            results[name][instance.name] = RUNS[name](instance, seed)
    return results


def store(collection, seed, results):
    lines = [as_line(name, seed, *item) for name in results for item in results[name].items()]
    file, table = FILES[collection], pd.DataFrame(lines)
    if file.exists():
        old = pd.read_csv(file, dtype=str).astype({"seed": int})
        table = pd.concat([old[~(old.run.isin(results) & (old.seed == seed))], table])
    table = table.sort_values("seed", kind="stable")
    table = table.sort_values("run", key=lambda runs: runs.map(list(RUNS).index), kind="stable")
    with whole(file) as draft:
        table.to_csv(draft, index=False, lineterminator="\n")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--collection", choices=PLANS, default="miplib3")
    parser.add_argument("--seeds", type=lambda text: map(int, text.split(",")), default=range(6))
    parser.add_argument("runs", nargs="*", metavar="RUN", help="all of them by default")
    options = parser.parse_args()
    plan = PLANS[options.collection]
    if set(options.runs) - set(plan):
        parser.error(f"the runs are: {'; '.join(plan)}")
    for seed in options.seeds:
        names = [name for name in options.runs or plan if seed in plan[name]]
        if not names:
            continue
        results = measure(options.collection, names, seed)
        store(options.collection, seed, results)
        for name in names:
            _, gaps, seconds = zip(*(rounds[-1] for rounds in results[name].values()))
            print(f"{name:28} seed {seed}: {sum(gaps) / len(gaps):.2f}% in {sum(seconds):.1f} s", flush=True)


if __name__ == "__main__":
    main()
