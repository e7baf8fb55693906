// The changes to a drafted trace that touch more than the one cell, so that the trace does what the user means.
#pragma once

#include "core/draft/drafted_trace.h"
#include "core/draft/segment.h"

namespace dynoaid {

/// Rows to start from, for where the trace is at `beforeKmh`.
DraftRows newSegment(Segment::Kind kind, double beforeKmh, SpeedUnit unit);

/// Whether something can be typed there. A hold's speed, and what a ramp works out for itself, can.
bool takesTyping(const QStringList& row, qsizetype column);
/// Typing a ramp's acceleration or length makes it go by that. A hold's speed is that of the ramp just before it, which
/// is added if there is none. A new kind keeps what it can of the row as it lies at `place`.
void typeIntoTrace(Draft& draft, qsizetype row, qsizetype column, const QString& text,
                   const std::optional<RowPlace>& place);

/// Gives a row's end another speed, in the draft's unit, or another distance from its start. NaN leaves either as it
/// is. Later rows keep their lengths.
void moveEndOfRow(Draft& draft, qsizetype row, const RowPlace& place, double speed, double lengthS);

/// The trace stays as it is.
void convertSpeeds(Draft& draft, SpeedUnit unit);

} // namespace dynoaid
