"""Writes mrna-counts.csv: python3 examples/mrna-counts.py > examples/mrna-counts.csv

The counts are simulated. Each cell runs mrna.ant by Gillespie's method for 30 lifetimes, with
bursts of mean size 8 in the control and 12 under treatment.
"""

import math
import random


def count(rng: random.Random, k: float, b: float) -> int:
    time, m = 0.0, 0
    while (time := time - math.log(1 - rng.random()) / (k + m)) < 30:
        if rng.random() * (k + m) < k:
            m += int(math.log(1 - rng.random()) / math.log(b / (1 + b)))
        else:
            m -= 1
    return m


rng = random.Random(1)
print("cell,condition,mRNA")
for cell in range(400):
    condition, b = ("control", 8) if cell < 200 else ("treated", 12)
    print(cell + 1, condition, count(rng, 2, b), sep=",")
