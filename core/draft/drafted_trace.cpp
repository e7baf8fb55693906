#include "core/draft/drafted_trace.h"

#include "core/base/error.h"
#include "core/draft/drivability.h"
#include "core/draft/segment.h"
#include "core/profile/events.h"
#include "core/profile/trace.h"

#include <QHash>
#include <QObject>

#include <cmath>
#include <map>

namespace dynoaid {
namespace {

class SegmentWalker {
public:
    SegmentWalker(const Draft& draft, const Vehicle& vehicle) : draft_(draft), vehicle_(vehicle) {
        cycle().timeS = cycle().speedKmh = cycle().gradePct = {0};
    }

    DraftedTrace run() {
        try {
            while (row_ < draft_.rows.size()) {
                take();
                ++row_;
            }
            if (!loops_.empty()) {
                row_ = loops_.back().row;
                throw InputError(QObject::tr("this repeat has no end; add a row \"End of repeat\""));
            }
        } catch (const InputError& error) {
            trace_.fault = {row_, error.message()};
        }
        return finish();
    }

private:
    using Kind = Segment::Kind;
    struct Loop {
        qsizetype row = 0;
        int left = 0;
    };

    Cycle& cycle() { return trace_.cycle; }
    double nowS() { return cycle().timeS.back(); }
    double nowKmh() { return cycle().speedKmh.back(); }

    void take() {
        if (++taken_ > 4 * kMostDraftRows)
            throw InputError(
                QObject::tr("written out, the trace would have more than %L1 segments; repeat it fewer times")
                    .arg(4 * kMostDraftRows));
        const bool first = size_t(row_) == segments_.size();
        if (first)
            segments_.push_back(segmentOf(draft_.rows[row_], draft_.unit));
        const Segment& segment = segments_[size_t(row_)];
        RowPlace place{
            .startS = nowS(), .fromKmh = nowKmh(), .depth = int(loops_.size()) - int(segment.kind == Kind::End)};
        const qsizetype row = row_;
        act(segment);
        place.endS = nowS();
        place.toKmh = nowKmh();
        if (first)
            trace_.places.push_back(place);
        if (usesCell(segment.kind, kGradeCell) && !warnings_.contains(row) &&
            (place.endS > place.startS || segment.kind == Kind::Start))
            if (const QString doubt = doubtAbout(place, cycle().gradePct.back(), vehicle_, draft_.unit);
                !doubt.isEmpty())
                warnings_[row] = doubt;
    }

    void act(const Segment& segment) {
        switch (segment.kind) {
        case Kind::Start:
            if (row_ != 0)
                throw InputError(QObject::tr("only the first row can be the start; make this one a ramp"));
            cycle().speedKmh = {segment.kmh};
            cycle().gradePct = {std::isnan(segment.gradePct) ? 0 : segment.gradePct};
            return;
        case Kind::Steady:
            return drive(segment, nowKmh(), segment.lengthS);
        case Kind::Ramp:
            return drive(segment, segment.kmh, segment.lengthS);
        case Kind::Accelerate: // In whole hundredths, which keeps the file readable.
            return drive(segment, segment.kmh,
                         std::ceil(std::abs(segment.kmh - nowKmh()) / kKmhPerMps / segment.accelMps2 * 100 - 1e-9) /
                             100);
        case Kind::Repeat:
            return loops_.push_back({row_, segment.times});
        case Kind::End:
            if (loops_.empty())
                throw InputError(QObject::tr("no repeat begins above this end; delete it"));
            if (--loops_.back().left > 0)
                row_ = loops_.back().row;
            else
                loops_.pop_back();
            return;
        case Kind::Wait:
        case Kind::Pause:
            if (nowKmh() != 0)
                warnings_.try_emplace(row_, QObject::tr("the trace stops here while the vehicle is moving"));
            return cycle().holds.push_back(
                {nowS(), segment.cue, segment.lengthS, segment.mostS, segment.kind == Kind::Wait});
        }
    }

    void drive(const Segment& segment, double toKmh, double lengthS) {
        constexpr double kTicksPerS = 1e6; // Adding leaves rounding in the last digits.
        const double startS = nowS(), fromKmh = nowKmh(),
                     endS = std::round((startS + lengthS) * kTicksPerS) / kTicksPerS;
        const double gradePct = std::isnan(segment.gradePct) ? cycle().gradePct.back() : segment.gradePct;
        if (!(endS <= kLongestProfileS))
            throw InputError(QObject::tr("a profile may last %L1 s at most").arg(qint64(kLongestProfileS)));
        if (endS == startS && (toKmh != fromKmh || gradePct != cycle().gradePct.back()))
            throw InputError(QObject::tr("nothing changes in no time; give it a length"));
        if (!segment.phase.isEmpty()) {
            // A phase that comes round again gets figures of its own.
            const int count = ++phaseRounds_[row_];
            cycle().phases.push_back(
                {count > 1 ? QString("%1 (%2)").arg(segment.phase, QString::number(count)) : segment.phase, startS});
        }
        for (const auto& [kind, text] : {std::pair{Cue::Kind::Gear, segment.gear}, {Cue::Kind::Text, segment.cue}})
            if (!text.isEmpty())
                cycle().cues.push_back({startS, kind, text});
        if (gradePct != cycle().gradePct.back() && lengthS > kGradeChangeS + 1 / kTicksPerS)
            addPoint(startS + kGradeChangeS, fromKmh + (toKmh - fromKmh) * kGradeChangeS / lengthS, gradePct);
        if (endS > startS)
            addPoint(endS, toKmh, gradePct);
    }

    void addPoint(double timeS, double kmh, double gradePct) {
        cycle().timeS.push_back(timeS);
        cycle().speedKmh.push_back(kmh);
        cycle().gradePct.push_back(gradePct);
    }

    DraftedTrace finish() {
        Cycle& whole = cycle();
        if (!trace_.fault && whole.timeS.size() < 2)
            trace_.fault = {-1, QObject::tr("add a ramp or a hold to begin")};
        if (!trace_.fault && whole.speedKmh.front() != 0)
            warnings_.try_emplace(0, QObject::tr("the vehicle must be at this speed when the countdown ends"));
        if (std::ranges::all_of(whole.gradePct, [](double gradePct) { return gradePct == 0; }))
            whole.gradePct.clear();
        whole.title = draft_.title;
        whole.source = draft_.source;
        whole.rules = draft_.rules;
        whole.unit = draft_.unit;
        tidyEvents(whole);
        for (const auto& [row, text] : warnings_)
            trace_.warnings.push_back({row, text});
        return std::move(trace_);
    }

    const Draft& draft_;
    const Vehicle& vehicle_;
    DraftedTrace trace_;
    std::vector<Segment> segments_; ///< Those that have been reached.
    std::vector<Loop> loops_;
    std::map<qsizetype, QString> warnings_;
    QHash<qsizetype, int> phaseRounds_;
    qsizetype row_ = 0;
    qsizetype taken_ = 0;
};

} // namespace

DraftedTrace traceOf(const Draft& draft, const Vehicle& vehicle) {
    return SegmentWalker(draft, vehicle).run();
}

} // namespace dynoaid
