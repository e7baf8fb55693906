#include "core/draft/trace_edits.h"

#include <cmath>

namespace dynoaid {
namespace {

/// The row that sets the speed which is kept in this one. Negative if the trace has been at rest so far.
qsizetype rowOfSpeed(const Draft& draft, qsizetype row) {
    while (row >= 0 && !usesCell(kindOf(draft.rows[row]).value_or(Segment::Kind::Steady), kSpeedCell))
        --row;
    return row;
}

void changeKind(Draft& draft, qsizetype row, const QString& word, const RowPlace& place) {
    const auto before = kindOf(draft.rows[row]), kind = kindOf({word});
    draft.setCell(row, kKindCell, word);
    if (!kind || !before || kind == before)
        return;
    const auto gains = [&](TraceColumn column) { return usesCell(*kind, column) && !usesCell(*before, column); };
    const double accelMps2 = std::round(std::abs(place.accelMps2()) * 1000) / 1000;
    if (gains(kSpeedCell))
        draft.setCell(row, kSpeedCell, draftNumber(place.toKmh / kmhPer(draft.unit)));
    if (gains(kAccelCell))
        draft.setCell(row, kAccelCell, draftNumber(accelMps2 > 0 ? accelMps2 : kEasyAccelMps2));
    if (gains(kLengthCell) || before == Segment::Kind::Repeat)
        draft.setCell(row, kLengthCell, draftNumber(std::round((place.endS - place.startS) * 100) / 100));
    if (kind == Segment::Kind::Repeat)
        draft.setCell(row, kLengthCell, "2");
}

} // namespace

DraftRows newSegment(Segment::Kind kind, double beforeKmh, SpeedUnit unit) {
    using Kind = Segment::Kind;
    constexpr double kTownKmh = 50;
    const QString speed = draftNumber(beforeKmh == 0 ? std::round(kTownKmh / kmhPer(unit)) : 0);
    switch (kind) {
    case Kind::Ramp:
        return {{wordOf(kind), speed, "15"}};
    case Kind::Accelerate:
        return {{wordOf(kind), speed, {}, draftNumber(kEasyAccelMps2)}};
    case Kind::Repeat:
        return {{wordOf(kind), {}, "2"}, {wordOf(Kind::End)}};
    case Kind::Wait:
        return {{wordOf(kind), {}, "0"}};
    default:
        return {{wordOf(kind), {}, "10"}};
    }
}

bool takesTyping(const QStringList& row, qsizetype column) {
    using Kind = Segment::Kind;
    const auto kind = kindOf(row);
    return !kind || usesCell(*kind, column) || kind == Kind::Ramp || kind == Kind::Accelerate ||
           (kind == Kind::Steady && column == kSpeedCell);
}

void typeIntoTrace(Draft& draft, qsizetype row, qsizetype column, const QString& text,
                   const std::optional<RowPlace>& place) {
    using Kind = Segment::Kind;
    const auto kind = kindOf(draft.rows[row]);
    if (column == kKindCell)
        return changeKind(draft, row, text, place.value_or(RowPlace()));
    if (!kind || usesCell(*kind, column))
        return draft.setCell(row, column, text);
    if (text.isEmpty() || !takesTyping(draft.rows[row], column))
        return;
    if (kind != Kind::Steady) {
        draft.setCell(row, kKindCell, wordOf(column == kAccelCell ? Kind::Accelerate : Kind::Ramp));
        draft.setCell(row, column, text);
    } else if (const qsizetype setter = rowOfSpeed(draft, row); setter >= 0 && setter == row - 1) {
        draft.setCell(setter, kSpeedCell, text);
    } else if (!place || typedSpeed(text, draft.unit) * kmhPer(draft.unit) != place->toKmh) {
        draft.insertRows(row, {{wordOf(Kind::Accelerate), text, {}, draftNumber(kEasyAccelMps2)}});
    }
}

void moveEndOfRow(Draft& draft, qsizetype row, const RowPlace& place, double speed, double lengthS) {
    const auto kind = kindOf(draft.rows[row]);
    if (std::isnan(speed) && std::isnan(lengthS))
        return;
    // The point is to stay under the pointer, which one that goes by its acceleration would not.
    const qsizetype setter = rowOfSpeed(draft, row);
    if (kind == Segment::Kind::Accelerate || (!std::isnan(speed) && setter < 0))
        changeKind(draft, row, wordOf(Segment::Kind::Ramp), place);
    if (!std::isnan(lengthS) && kind != Segment::Kind::Start)
        draft.setCell(row, kLengthCell, draftNumber(lengthS));
    if (!std::isnan(speed))
        draft.setCell(setter < 0 ? row : setter, kSpeedCell, draftNumber(speed));
}

void convertSpeeds(Draft& draft, SpeedUnit unit) {
    for (qsizetype row = 0; unit != draft.unit && row < draft.rows.size(); ++row)
        if (const double speed = typedSpeed(draft.cell(row, kSpeedCell), draft.unit); !std::isnan(speed))
            draft.setCell(row, kSpeedCell,
                          draftNumber(std::round(speed * kmhPer(draft.unit) / kmhPer(unit) * 1e9) / 1e9));
    draft.unit = unit;
}

} // namespace dynoaid
