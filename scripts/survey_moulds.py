#!/usr/bin/env python3
"""Moulds 100 seeded, plausible pots with flutes, relief or twist, and counts how they fare.

Usage: scripts/survey_moulds.py VOXLATHE

Fails unless 80 get a mould as they are, and all of them with --ease 3.
"""

import json
import random
import subprocess
import sys
from collections import Counter
from pathlib import Path

POTS = 100
WITHOUT_EASE = 80
SEED = 22
SAMPLES = Path(__file__).resolve().parent.parent / "samples"
PRESETS = ["amphora", "bottle", "bowl", "cup", "goblet", "mug", "planter", "vase"]


def pot(dice: random.Random) -> list[str]:
    """The options of one pot, in the ranges of the gallery."""
    options = ["--preset", dice.choice(PRESETS), "--handles", "0", "--shrinkage", "13"]
    kind = dice.choice(["flutes", "twisted flutes", "twisted sides", "relief"])
    if "flutes" in kind:
        options += ["--flutes", str(dice.randint(6, 28))]
        options += ["--flute-depth", str(dice.choice([1, 1.5, 2, 2.5, 3]))]
        options += ["--wave", dice.choice(["wave", "scallop", "reed"])]
    if "sides" in kind:
        options += ["--sides", str(dice.randint(4, 8))]
    if "twisted" in kind:
        options += ["--twist", str(dice.choice([-1, 1]) * dice.randint(20, 150))]
    if kind == "relief":
        options += ["--relief", str(SAMPLES / dice.choice(["frond.png", "tiles.png"]))]
        options += ["--relief-depth", str(dice.choice([-1.5, -1, -0.5, 0.5, 1]))]
        options += ["--repeat", str(dice.randint(3, 9))]
    if kind == "relief" or ("flutes" in kind and dice.random() < 0.5):
        options += ["--band", f"{dice.randint(5, 25)}..{dice.randint(55, 85)}"]
    return options


def main(voxlathe: str) -> int:
    dice = random.Random(SEED)
    pieces: Counter[int] = Counter()
    depths = []
    for _ in range(POTS):
        # A pot that releases is never eased, so one run tells both.
        command = [voxlathe, "mould", *pot(dice), "--ease", "3", "--json"]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        if run.returncode != 0:
            print("refused:", *command[2:], run.stderr)
            continue
        mould = json.loads(run.stdout)["mould"]
        depths.append(mould["eased_mm"])
        pieces[mould["pieces"]] += 1
    free = depths.count(0)
    print(f"{free} of {POTS} release as they are, and {len(depths)} with --ease 3")
    print("eased by", sorted(depth for depth in depths if depth > 0), "mm")
    print("pots by their pieces:", dict(sorted(pieces.items())))
    return 0 if free >= WITHOUT_EASE and len(depths) == POTS else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
