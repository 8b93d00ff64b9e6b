// Solves one slot allocation with LEMON's network simplex, under several pivot rules.
//
// The input is whole numbers: the counts of flights and routes; for each route,
// its count of slots and their times; for each flight and route, the first slot
// that is not early and the cost. The output is the optimum, then the seconds
// that the fastest rule took.

#include <lemon/config.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iostream>
#include <limits>
#include <string_view>
#include <vector>

namespace {

using Graph = lemon::SmartDigraph;
using Cost = std::int64_t;
using Simplex = lemon::NetworkSimplex<Graph, int, Cost>;

// A flight enters a route at its first slot, waits along the chain of later
// ones, and leaves for the sink through the slot that it takes.
struct SlotChain {
  Graph graph;
  Graph::NodeMap<int> supply{graph};
  Graph::ArcMap<int> capacity{graph};
  Graph::ArcMap<Cost> cost{graph};

  explicit SlotChain(std::istream& in) {
    struct Slot {
      Graph::Node node;
      Cost time;
    };
    constexpr int unlimited = std::numeric_limits<int>::max();
    const int flights = next(in);
    std::vector<std::vector<Slot>> routes(next(in));
    const Graph::Node sink = node(-flights);
    for (auto& slots : routes) {
      for (Cost left = next(in); left > 0; --left) {
        const Slot slot{node(0), next(in)};
        arc(slot.node, sink, 1, 0);
        if (!slots.empty()) arc(slots.back().node, slot.node, unlimited, slot.time - slots.back().time);
        slots.push_back(slot);
      }
    }
    for (int n = 0; n < flights; ++n) {
      const Graph::Node flight = node(1);
      for (const auto& slots : routes) {
        const Slot& first = slots.at(next(in));
        arc(flight, first.node, unlimited, next(in) + first.time);
      }
    }
  }

 private:
  static Cost next(std::istream& in) {
    Cost value = 0;
    in >> value;
    return value;
  }

  Graph::Node node(int units) {
    const Graph::Node added = graph.addNode();
    supply[added] = units;
    return added;
  }

  void arc(Graph::Node from, Graph::Node to, int units, Cost price) {
    const Graph::Arc added = graph.addArc(from, to);
    capacity[added] = units;
    cost[added] = price;
  }
};

}  // namespace

int main(int argc, char** argv) {
  if (argc > 1 && std::string_view(argv[1]) == "--version") {
    std::cout << "LEMON " LEMON_VERSION "\n";
    return 0;
  }
  using Clock = std::chrono::steady_clock;
  std::cin.exceptions(std::ios::failbit);
  const SlotChain chain(std::cin);
  Cost optimum = 0;
  auto fastest = Clock::duration::max();
  // The best rule depends on the load. BEST_ELIGIBLE is left out, being the slowest at both.
  for (const auto rule : {Simplex::FIRST_ELIGIBLE, Simplex::BLOCK_SEARCH, Simplex::CANDIDATE_LIST,
                          Simplex::ALTERING_LIST}) {
    for (const bool mixArcs : {true, false}) {
      Simplex simplex(chain.graph, mixArcs);
      simplex.supplyMap(chain.supply).upperMap(chain.capacity).costMap(chain.cost);
      const auto start = Clock::now();
      if (simplex.run(rule) != Simplex::OPTIMAL) {
        std::cerr << "no assignment places every flight\n";
        return 1;
      }
      fastest = std::min(fastest, Clock::now() - start);
      optimum = simplex.totalCost();
    }
  }
  std::cout << optimum << ' ' << std::chrono::duration<double>(fastest).count() << '\n';
}
