"""A tour by LKH (elkai), OR-Tools or PyVRP, each driven as its own guide shows. Building the model is not timed."""
import json
import sys
import time

job = json.load(sys.stdin)
distances, limit = job["distances"], job["seconds"]
size = len(distances)


def lkh():
    import elkai

    # elkai has no time limit; one run is the least that it does.
    problem = elkai.DistanceMatrix(distances)
    return lambda: problem.solve_tsp(runs=1)[:-1]


def or_tools():
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2 as enums

    manager = pywrapcp.RoutingIndexManager(size, 1, 0)
    routing = pywrapcp.RoutingModel(manager)
    routing.SetArcCostEvaluatorOfAllVehicles(routing.RegisterTransitMatrix(distances))
    parameters = pywrapcp.DefaultRoutingSearchParameters()
    parameters.first_solution_strategy = enums.FirstSolutionStrategy.PATH_CHEAPEST_ARC
    parameters.local_search_metaheuristic = enums.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    parameters.time_limit.FromMilliseconds(int(1000 * limit))

    def solve():
        solution, index, tour = routing.SolveWithParameters(parameters), routing.Start(0), []
        while not routing.IsEnd(index):
            tour.append(manager.IndexToNode(index))
            index = solution.Value(routing.NextVar(index))
        return tour

    return solve


def py_vrp():
    import pyvrp
    import tempfile

    with tempfile.NamedTemporaryFile("w", suffix=".vrp") as file:
        file.write(f"DIMENSION: {size}\nVEHICLES: 1\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n")
        file.write("\n".join(" ".join(map(str, row)) for row in distances) + "\nDEPOT_SECTION\n1\nEOF\n")
        file.flush()
        data = pyvrp.read(file.name)
    return lambda: pyvrp.solve(data, pyvrp.stop.MaxRuntime(limit), seed=1, display=False)


solve = {"elkai": lkh, "ortools": or_tools, "pyvrp": py_vrp}[job["module"]]()
started = time.perf_counter()
result = solve()
seconds = time.perf_counter() - started
if job["module"] == "pyvrp":
    assert result.is_feasible()
    length = result.best.distance()
else:
    assert sorted(result) == list(range(size))
    length = sum(distances[a][b] for a, b in zip(result, result[1:] + result[:1]))
print(json.dumps({"seconds": seconds, "answer": length}))
