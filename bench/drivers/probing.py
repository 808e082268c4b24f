"""The memoryless optima in SciPy: linprog for MAX, and L-BFGS-B for SUM, stopped at the same proved gap as ours."""
import json
import sys
import time

import numpy as np
from scipy.optimize import linprog, minimize
from scipy.sparse import csr_matrix


def solve_max(problem, weights, by_test, by_element):
    floors = weights / weights.max()
    return linprog(np.ones(by_test.shape[0]), A_ub=-by_element, b_ub=-floors, method=problem["method"]).fun


def solve_sum(problem, weights, by_test, by_element):
    """Prices the sum of the frequencies, which leaves only bounds: SLSQP and trust-constr are far slower."""
    shares = weights / weights.sum()
    best = {"value": np.inf, "bound": 0}

    def objective(amounts):
        rates = by_element @ amounts
        cost = (shares / rates).sum()
        slopes = by_test @ (shares / rates**2)
        best["value"] = min(best["value"], cost * amounts.sum())
        best["bound"] = max(best["bound"], cost**2 / slopes.max())
        if best["bound"] >= (1 - problem["gap"]) * best["value"]:
            raise StopIteration
        return cost + amounts.sum(), 1 - slopes

    options = {"ftol": 0, "gtol": 0, "maxiter": 20000, "maxfun": 20000}
    start = np.full(by_test.shape[0], 10 / by_test.shape[0])
    try:
        minimize(objective, start, jac=True, method="L-BFGS-B", bounds=[(1e-10, None)] * by_test.shape[0], options=options)
    except StopIteration:
        pass
    return best["value"]


def solve(problem):
    tests, weights = problem["tests"], np.array(problem["weights"], dtype=float)
    first = np.cumsum([0] + [len(test) for test in tests])
    by_test = csr_matrix((np.ones(first[-1]), np.concatenate(tests), first), shape=(len(tests), len(weights)))
    solver = solve_max if problem["objective"] == "max" else solve_sum
    return solver(problem, weights, by_test, by_test.T.tocsr())


given = json.load(sys.stdin)
solve({**given, **given["warmUp"]})
started = time.perf_counter()
answer = solve(given)
print(json.dumps({"seconds": time.perf_counter() - started, "answer": answer}))
