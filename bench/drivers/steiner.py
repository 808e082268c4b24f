"""NetworkX's Steiner tour: Christofides on the shortest paths between the required nodes."""
import json
import sys
import time

import networkx as nx


def measure(problem):
    graph = nx.Graph()
    # Of parallel edges, the lightest is added last and stays.
    graph.add_weighted_edges_from(sorted(problem["edges"], key=lambda edge: -edge[2]))
    started = time.perf_counter()
    walk = nx.approximation.traveling_salesman_problem(graph, nodes=problem["required"], cycle=True)
    seconds = time.perf_counter() - started
    return {"seconds": seconds, "answer": nx.path_weight(graph, walk, "weight")}


given = json.load(sys.stdin)
measure(given["warmUp"])
print(json.dumps(measure(given)))
