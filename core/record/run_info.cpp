#include "core/record/run_info.h"

#include <array>

namespace dynoaid {
namespace {

constexpr std::array kEventNames{"pause",    "hold", "resume", "abort",    "tuning",  "setting", "fault",
                                 "recovery", "arm",  "disarm", "training", "warning", "length",  "break-off"};

} // namespace

QString nameOf(RunEvent::Kind kind) {
    return kEventNames.at(static_cast<size_t>(kind));
}

RunEvent::Kind eventKindNamed(const QString& name) {
    const auto found = std::ranges::find_if(kEventNames, [&](const char* known) { return name == known; });
    return found == kEventNames.end() ? RunEvent::Kind::Warning
                                      : static_cast<RunEvent::Kind>(found - kEventNames.begin());
}

QString nameOf(Ending ending) {
    return std::array{"incomplete", "finished", "aborted", "stopped"}.at(size_t(ending));
}

} // namespace dynoaid
