// The order in which channels are evaluated, and the rules on what may depend on what.
#pragma once

#include "core/bus/wiring.h"

namespace dynoaid {

/// For each channel, those that it depends on.
using Dependencies = std::vector<std::vector<ChannelId>>;

/// Every channel after all that it depends on. A loop is an InputError at its first channel, which ends with `mend`.
std::vector<ChannelId> evaluationOrder(const Dependencies& dependencies, const Bench& bench,
                                       std::span<const Section> sections, const QString& mend);

/// Fills in all that follows from the nodes' needs, and refuses a bench that could sway a verdict or drive an output
/// from the network.
void resolveDependencies(Bench& bench, Wiring& wiring, std::span<const Section> sections);

/// All that a channel depends on, through `delay()` too, and the channel itself.
std::vector<ChannelId> upstreamOf(ChannelId channel, const Wiring& wiring);

} // namespace dynoaid
