// Where the driver looks: the cursor with its trend line, and behind it the fine gauge and the countdown to moving off.
#pragma once

#include "ui/drive/trace_canvas.h"

namespace dynoaid {

void paintCursor(const TraceCanvas& canvas);

} // namespace dynoaid
