"""NetworkX's minimum cycle basis, on a graph without parallel edges."""
import json
import sys
import time

import networkx as nx

graph = nx.Graph()
graph.add_weighted_edges_from(json.load(sys.stdin))
started = time.perf_counter()
basis = nx.minimum_cycle_basis(graph, weight="weight")
seconds = time.perf_counter() - started
# Older versions give a cycle's nodes in no order. On these graphs no cycle of the basis has a chord.
lengths = [graph.subgraph(cycle).size(weight="weight") for cycle in basis]
print(json.dumps({"seconds": seconds, "answer": sum(lengths)}))
