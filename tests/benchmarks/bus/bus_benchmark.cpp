// What a poll of many formula channels costs: against the poll period, against their number, and in allocations.
#include "core/bench/load_bench.h"
#include "core/bus/bus.h"
#include "tests/benchmarks/ratio.h"

#include <cmath>
#include <ctime>

namespace dynoaid {
namespace {

/// A chain in which every link has a condition, a function, a table and a delay.
Bench chainOfFormulas(int count, const QString& more = {}) {
    QString text = "[device.io]\ndriver = 'any'\n[channel.c0]\ndevice = 'io'\nunit = 'km/h'\n";
    for (int i = 1; i <= count; ++i)
        text += QString("[channel.c%1]\nunit = 'km/h'\ninitial = 0\nformula = '0.5 * delay(c%1) + if(c%2 > 20[mph], "
                        "sqrt(abs(c%2 * c0)), c0) * lookup(c0, 0[km/h], 0.4, 50[km/h], 0.5, 130[km/h], 0.45)'\n")
                    .arg(i)
                    .arg(i - 1);
    return parseBench((text + more).toUtf8(), "chain.toml");
}

void pollOnce(Bus& bus, int number) {
    const Reading reading{50 + 40 * std::sin(number * 0.01), Quality::Good};
    bus.deliver(0, number * 0.01, {&reading, 1}, {});
}

void formulas(benchmark::State& state) {
    Bus bus(chainOfFormulas(int(state.range(0))));
    int number = 0;
    for ([[maybe_unused]] const auto iteration : state)
        pollOnce(bus, ++number);
    if (!bus.samples()[state.range(0)].good())
        state.SkipWithError("the last formula has no value");
}
BENCHMARK(formulas)->Arg(250)->Arg(1000)->Arg(4000);

const bench::Ratio kLinear("4000 formulas against 1000, where 4 is linear", "formulas/4000", "formulas/1000",
                           {.most = 6});

const bench::Measurement kShareOfPoll([] {
    constexpr int kPolls = 5000;
    Bus bus(chainOfFormulas(1000, "[channel.raw_speed]\nformula = 'c0'\nunit = 'km/h'\n"
                                  "[channel.out]\ndevice = 'io'\nsend = 'speed'\nunit = 'km/h'\nsafe = 0\n"));
    const size_t callsBefore = bench::allocations();
    const std::clock_t began = std::clock();
    for (int number = 0; number < kPolls; ++number)
        pollOnce(bus, number);
    const double eachS = double(std::clock() - began) / CLOCKS_PER_SEC / kPolls;
    const size_t calls = bench::allocations() - callsBefore;
    bench::report("1000 formulas, as a share of a 10 ms poll", eachS / 0.01, {.most = 0.05});
    bench::report("allocations while polling", double(calls), {.most = 0});
    bench::report("allocations while loading, which shows that they are counted", double(callsBefore), {.least = 1});
});

} // namespace
} // namespace dynoaid
