// Runs the benchmark's tasks on OpenFst. ../driver.go describes the protocol.
#include <fst/arcsort.h>
#include <fst/determinize.h>
#include <fst/difference.h>
#include <fst/equivalent.h>
#include <fst/minimize.h>
#include <fst/vector-fst.h>

#include <ctime>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

namespace {

using Automaton = fst::StdVectorFst;

constexpr int kEquivalent = -1;

long long CpuNanoseconds() {
  timespec t;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);
  return t.tv_sec * 1000000000LL + t.tv_nsec;
}

Automaton Read(std::istream& in) {
  Automaton a;
  int states, moves;
  in >> states >> moves;
  for (int q = 0, accepts; q < states && in >> accepts; q++) {
    a.AddState();
    if (accepts) a.SetFinal(q, fst::TropicalWeight::One());
  }
  a.SetStart(0);
  for (int from, on, to; moves-- > 0 && in >> from >> on >> to;)
    a.AddArc(from, fst::StdArc(on + 1, on + 1, fst::TropicalWeight::One(), to));  // label 0 is ε
  a.Properties(fst::kFstProperties, true);  // cached, and so not timed
  return a;
}

Automaton Deterministic(const Automaton& a) {
  if (a.Properties(fst::kIDeterministic, true)) return a;
  Automaton result;
  fst::Determinize(a, &result);
  return result;
}

// Breadth-first, so that a lazy automaton is built only as far as its shortest
// word. The library's ShortestPath would build all of it.
int ShortestWord(const fst::StdFst& a) {
  if (a.Start() == fst::kNoStateId) return kEquivalent;
  std::vector<std::pair<int, int>> queue{{a.Start(), 0}};
  std::vector<bool> seen;
  for (size_t head = 0; head < queue.size(); head++) {
    auto [q, depth] = queue[head];
    if (a.Final(q) != fst::TropicalWeight::Zero()) return depth;
    for (fst::ArcIterator<fst::StdFst> arcs(a, q); !arcs.Done(); arcs.Next()) {
      size_t to = arcs.Value().nextstate;
      if (to >= seen.size()) seen.resize(2 * to + 1);
      if (!seen[to]) queue.emplace_back(to, depth + 1);
      seen[to] = true;
    }
  }
  return kEquivalent;
}

int Compare(const Automaton& left, const Automaton& right) {
  Automaton x = Deterministic(left), y = Deterministic(right);
  if (fst::Equivalent(x, y)) return kEquivalent;
  for (Automaton* a : {&x, &y})
    if (!a->Properties(fst::kILabelSorted, true)) fst::ArcSort(a, fst::StdILabelCompare());
  int only_x = ShortestWord(fst::StdDifferenceFst(x, y)), only_y = ShortestWord(fst::StdDifferenceFst(y, x));
  return only_x == kEquivalent || (only_y != kEquivalent && only_y < only_x) ? only_y : only_x;
}

void Run(const std::string& task, std::istream& in) {
  size_t count;
  in >> count;
  std::vector<Automaton> inputs;
  while (inputs.size() < count) inputs.push_back(Read(in));

  std::vector<int> answers;
  long long start = CpuNanoseconds();
  if (task == "compare") {
    for (size_t i = 0; i < count; i += 2) answers.push_back(Compare(inputs[i], inputs[i + 1]));
  } else {
    for (Automaton& a : inputs) {
      if (task == "minimize") fst::Minimize(&a);
      else a = Deterministic(a);
      answers.push_back(a.NumStates());
    }
  }
  std::cout << CpuNanoseconds() - start;

  for (int answer : answers) std::cout << ' ' << answer;
  std::cout << std::endl;
}

}  // namespace

int main() {
  for (std::string task, path; std::cin >> task >> std::ws && std::getline(std::cin, path);) {
    std::ifstream in(path);
    in.exceptions(std::ios::failbit);
    Run(task, in);
  }
}
