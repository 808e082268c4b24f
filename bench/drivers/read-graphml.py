"""Reads a GraphML file with NetworkX and totals its lengths."""
import json
import sys
import time

import networkx as nx

path = json.load(sys.stdin)["path"]
started = time.perf_counter()
# With its default, NetworkX would key parallel edges by their repeated id, and keep only the last.
graph = nx.read_graphml(path, edge_key_type=lambda _: None)
total = sum(float(length) for _, _, length in graph.edges(data="length"))
print(json.dumps({"seconds": time.perf_counter() - started, "answer": total}))
