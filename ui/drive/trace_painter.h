// The middle of the Drive screen: the trace with its band, marks, the driven line and the cursor.
#pragma once

#include "ui/drive/trace_canvas.h"

namespace dynoaid {

/// The labels of the speed axis go to the left of the plot, or under it if the trace runs upwards.
void paintTrace(const TraceCanvas& canvas);

} // namespace dynoaid
