// SIGINT, SIGTERM and SIGHUP ask the program to stop, so that it can make the outputs safe and close the run first.
#pragma once

namespace dynoaid {

void catchStopSignals();
bool stopRequested();

} // namespace dynoaid
