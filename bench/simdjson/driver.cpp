// Prints the best time, in milliseconds, in which simdjson's DOM parser reads a file. The parser's buffers are reused.
#include <simdjson.h>

#include <algorithm>
#include <chrono>
#include <iostream>

int main(int, char **argv) {
  using Clock = std::chrono::steady_clock;
  const simdjson::padded_string text = simdjson::padded_string::load(argv[1]);
  simdjson::dom::parser parser;
  auto best = Clock::duration::max();
  for (const auto end = Clock::now() + std::chrono::milliseconds(400); Clock::now() < end;) {
    const auto start = Clock::now();
    if (parser.parse(text).error()) return 1;
    best = std::min(best, Clock::now() - start);
  }
  std::cout << std::chrono::duration<double, std::milli>(best).count() << ' '
            << simdjson::get_active_implementation()->name() << '\n';
}
