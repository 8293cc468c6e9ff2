// `driver FILE RUNS`: prints the best time, in milliseconds, in which simdjson's DOM parser reads the file, then its
// version and the kernel that it chose. The parser's buffers are reused.
#include <simdjson.h>

#include <algorithm>
#include <chrono>
#include <iostream>

int main(int, char **argv) {
  using Clock = std::chrono::steady_clock;
  const simdjson::padded_string text = simdjson::padded_string::load(argv[1]);
  simdjson::dom::parser parser;
  auto best = Clock::duration::max();
  for (int runs = std::stoi(argv[2]); runs > 0; runs--) {
    const auto start = Clock::now();
    if (parser.parse(text).error()) return 1;
    best = std::min(best, Clock::now() - start);
  }
  std::cout << std::chrono::duration<double, std::milli>(best).count() << ' ' << simdjson::SIMDJSON_VERSION_MAJOR << '.'
            << simdjson::SIMDJSON_VERSION_MINOR << '.' << simdjson::SIMDJSON_VERSION_REVISION << ' '
            << simdjson::get_active_implementation()->name() << '\n';
}
