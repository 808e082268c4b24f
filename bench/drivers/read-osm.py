"""Reads OpenStreetMap XML with OSMnx, merging bends, and totals the lengths of its arcs."""
import json
import sys
import time

import osmnx as ox

path = json.load(sys.stdin)["path"]
started = time.perf_counter()
graph = ox.graph_from_xml(path)
total = sum(length for _, _, length in graph.edges(data="length"))
print(json.dumps({"seconds": time.perf_counter() - started, "answer": total}))
