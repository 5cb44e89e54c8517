// Solves the DIMACS minimum-cost flow problem on standard input with the LEMON algorithm that is named, and
// prints the processor seconds that it took, the cost, and the process's peak memory in bytes. Reading is not
// timed.
#include <lemon/cost_scaling.h>
#include <lemon/dimacs.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <cstdint>
#include <ctime>
#include <fstream>
#include <iostream>
#include <string>

namespace {

using Graph = lemon::SmartDigraph;

struct Problem {
  Graph graph;
  Graph::ArcMap<int64_t> minimum{graph};
  Graph::ArcMap<int64_t> limit{graph};
  Graph::ArcMap<int64_t> cost{graph};
  Graph::NodeMap<int64_t> supply{graph};
};

// Linux only, and 0 elsewhere. getrusage() would count the process that started this one.
int64_t peakBytes() {
  std::ifstream status("/proc/self/status");
  int64_t kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kilobytes;
  }
  return 1024 * kilobytes;
}

template <class Algorithm>
int race(const Problem& problem) {
  const std::clock_t start = std::clock();
  Algorithm algorithm(problem.graph);
  algorithm.upperMap(problem.limit).costMap(problem.cost).supplyMap(problem.supply);
  if (algorithm.run() != Algorithm::OPTIMAL) return 1;
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  std::cout << seconds << ' ' << algorithm.totalCost() << ' ' << peakBytes() << '\n';
  return 0;
}

}  // namespace

int main(int count, char** words) {
  std::ios::sync_with_stdio(false);
  Problem problem;
  lemon::readDimacsMin(std::cin, problem.graph, problem.minimum, problem.limit, problem.cost, problem.supply);
  if (count > 1 && std::string(words[1]) == "scaling")
    return race<lemon::CostScaling<Graph, int64_t>>(problem);
  return race<lemon::NetworkSimplex<Graph, int64_t>>(problem);
}
