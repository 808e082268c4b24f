"""The tracking recursion in NumPy, with one matrix product for all horizons and no work repeated between budgets."""
import json
import sys
import time

import numpy as np

problem = json.load(sys.stdin)
moves, distance = np.array(problem["transition"]), np.array(problem["distance"])
start, horizon = problem["start"], problem["horizon"]
if problem["sparse"]:
    from scipy.sparse import csr_matrix

started = time.perf_counter()
if problem["sparse"]:
    moves = csr_matrix(moves)
totals = np.zeros((len(distance), horizon + 1))
for age in range(1, horizon + 1):
    distance = moves @ distance
    totals[:, age] = totals[:, age - 1] + distance.min(axis=1)

cost = totals.copy()
curve = [cost[start, horizon]]
for budget in range(horizon):
    block = cost[:, budget:].copy()
    for wait in range(1, horizon - budget + 1):
        block = moves @ block[:, :-1]
        later = cost[:, budget + wait :]
        np.minimum(later, totals[:, wait - 1, None] + block, out=later)
    curve.append(cost[start, horizon])
print(json.dumps({"seconds": time.perf_counter() - started, "answer": sum(curve)}))
