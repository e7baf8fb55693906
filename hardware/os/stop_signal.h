// SIGINT, SIGTERM and SIGHUP ask the program to stop, so that it can make the outputs safe and close the run first.
#pragma once

namespace dynoaid {

void catchStopSignals();
bool stopRequested();
/// Makes a closed pipe or a file size limit an error to handle, rather than death with the outputs on.
void surviveFailedWrites();

} // namespace dynoaid
