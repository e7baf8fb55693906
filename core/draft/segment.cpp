#include "core/draft/segment.h"

#include "core/base/error.h"
#include "core/profile/chain.h"
#include "core/profile/trace.h"

#include <QObject>
#include <QRegularExpression>

#include <array>
#include <cmath>

namespace dynoaid {
namespace {

struct KindOfRow {
    const char* word;
    std::array<bool, kTraceCells> cells;
};

/// In the order of `Segment::Kind`.
constexpr std::array<KindOfRow, 8> kKindsOfRow{{{"hold", {true, false, true, false, true, true, true, true}},
                                                {"ramp", {true, true, true, false, true, true, true, true}},
                                                {"accelerate", {true, true, false, true, true, true, true, true}},
                                                {"repeat", {true, false, true}},
                                                {"end", {true}},
                                                {"wait", {true, false, true, false, false, false, false, true}},
                                                {"pause", {true, false, true, false, false, false, false, true}},
                                                {"start", {true, true, false, false, false, false, true}}}};

void demand(bool holds, const char* cause) {
    if (!holds)
        throw InputError(QObject::tr(cause));
}

void readLength(Segment& segment, const QString& text) {
    static const QRegularExpression kTo("to|[-–…]"), kTimes("[x×]");
    if (segment.kind == Segment::Kind::Repeat) {
        const double times = typedNumber(QString(text).remove(kTimes));
        if (!(times >= 1 && times <= kMostRepeats && times == std::floor(times)))
            throw InputError(QObject::tr("give how many times, as a whole number from 1 to %1").arg(kMostRepeats));
        segment.times = int(times);
        return;
    }
    segment.lengthS = typedSeconds(text);
    if (const QStringList ends = text.split(kTo);
        std::isnan(segment.lengthS) && segment.kind == Segment::Kind::Wait && ends.size() == 2) {
        segment.lengthS = typedSeconds(ends[0]);
        segment.mostS = typedSeconds(ends[1]);
        demand(segment.mostS >= segment.lengthS && segment.mostS <= kLongestProfileS,
               QT_TRANSLATE_NOOP("QObject", "give the least and the most time, such as 60 to 120"));
    }
    demand(segment.lengthS >= 0 && segment.lengthS <= kLongestProfileS,
           QT_TRANSLATE_NOOP("QObject", "give its length, such as 90, 1:30 or 2 min"));
}

/// A gear of 0 before any other would be read as none.
QString gearOf(const QString& text) {
    const double gear = typedNumber(text);
    demand(std::isnan(gear) || gear == std::floor(gear),
           QT_TRANSLATE_NOOP("QObject", "a gear is a whole number or a word"));
    return gear == 0 ? "N" : text;
}

} // namespace

QString wordOf(Segment::Kind kind) {
    return kKindsOfRow.at(size_t(kind)).word;
}

std::optional<Segment::Kind> kindOf(const QStringList& row) {
    for (size_t i = 0; i < kKindsOfRow.size() && !row.isEmpty(); ++i)
        if (row[kKindCell].compare(QLatin1String(kKindsOfRow[i].word), Qt::CaseInsensitive) == 0)
            return Segment::Kind(i);
    return {};
}

bool usesCell(Segment::Kind kind, qsizetype column) {
    return kKindsOfRow.at(size_t(kind)).cells.at(size_t(column));
}

Segment segmentOf(const QStringList& row, SpeedUnit unit) {
    constexpr double kFastestKmh = 1000, kSteepestPct = 1000;
    const std::optional<Segment::Kind> kind = kindOf(row);
    if (!kind)
        throw InputError(QObject::tr("choose what kind of segment it is"));
    const auto cell = [&](TraceColumn column) { return usesCell(*kind, column) ? row.value(column) : QString(); };
    Segment segment{.kind = *kind, .phase = cell(kPhaseCell), .gear = gearOf(cell(kGearCell)), .cue = cell(kCueCell)};
    if (usesCell(*kind, kSpeedCell)) {
        segment.kmh = typedSpeed(cell(kSpeedCell), unit) * kmhPer(unit);
        demand(std::abs(segment.kmh) <= kFastestKmh, QT_TRANSLATE_NOOP("QObject", "give a speed, such as 50"));
    }
    if (usesCell(*kind, kLengthCell))
        readLength(segment, cell(kLengthCell));
    if (usesCell(*kind, kAccelCell)) {
        segment.accelMps2 = std::abs(typedNumber(cell(kAccelCell)));
        demand(segment.accelMps2 > 0, QT_TRANSLATE_NOOP("QObject", "give an acceleration other than 0, such as 1.2"));
    }
    if (!cell(kGradeCell).isEmpty()) {
        segment.gradePct = typedNumber(cell(kGradeCell));
        demand(std::abs(segment.gradePct) <= kSteepestPct,
               QT_TRANSLATE_NOOP("QObject", "give the gradient in per cent, such as -2.5"));
    }
    return segment;
}

} // namespace dynoaid
