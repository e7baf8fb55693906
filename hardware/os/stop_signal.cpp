#include "hardware/os/stop_signal.h"

#include <atomic>
#include <csignal>

namespace dynoaid {
namespace {

std::atomic<bool> stopSignalled = false;

} // namespace

void catchStopSignals() {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP})
        // A program started with nohup is meant to outlive its terminal.
        if (std::signal(signal, [](int) { stopSignalled = true; }) == SIG_IGN && signal == SIGHUP)
            std::signal(signal, SIG_IGN);
}

void surviveFailedWrites() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

bool stopRequested() {
    return stopSignalled;
}

} // namespace dynoaid
