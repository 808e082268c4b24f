// LEMON's network simplex, as the paper uses it. Reads "nodes arcs flow", then "tail head capacity cost" for each arc.
// The last two nodes are the source and the sink.
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <array>
#include <chrono>
#include <iostream>
#include <vector>

int main() {
  std::ios::sync_with_stdio(false);
  int nodes, count, flow;
  std::cin >> nodes >> count >> flow;
  std::vector<std::array<int, 4>> arcs(count);
  for (auto& arc : arcs) std::cin >> arc[0] >> arc[1] >> arc[2] >> arc[3];

  const auto started = std::chrono::steady_clock::now();
  lemon::SmartDigraph graph;
  lemon::SmartDigraph::ArcMap<int> capacity(graph), cost(graph);
  for (int i = 0; i < nodes; i++) graph.addNode();
  for (const auto& [tail, head, room, price] : arcs) {
    const auto arc = graph.addArc(graph.nodeFromId(tail), graph.nodeFromId(head));
    capacity[arc] = room;
    cost[arc] = price;
  }
  lemon::NetworkSimplex<lemon::SmartDigraph> simplex(graph);
  simplex.upperMap(capacity).costMap(cost).stSupply(graph.nodeFromId(nodes - 2), graph.nodeFromId(nodes - 1), flow).run();
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - started;
  std::cout << "{\"seconds\":" << seconds.count() << ",\"answer\":" << -simplex.totalCost() << "}\n";
}
