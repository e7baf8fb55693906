#include "ui/drive/frame_maker.h"

#include "core/cell/readiness.h"
#include "core/profile/free_drive.h"
#include "core/profile/steady.h"
#include "core/verdict/finding_text.h"
#include "ui/drive/lettering.h"
#include "ui/drive/range_words.h"

#include <cmath>
#include <iterator>

namespace dynoaid {
namespace {

/// Digits that change faster than this cannot be read.
constexpr double kDigitsHoldS = 0.2;
/// The driven line has a point for each such step of the profile's time, so that it does not shimmer as it scrolls.
constexpr double kDrivenStepS = 0.1;

/// A wrong scale or a garbled float can give any number, and the axis and the digits have room for this much.
double drawable(double value) {
    return std::clamp(value, -99.9, 999.9);
}

std::vector<QPointF> drivenLine(const std::deque<DriveSample>& samples, const DriveFrame& frame) {
    std::vector<QPointF> line;
    if (frame.progress.state == RunState::Ready || frame.progress.state == RunState::Countdown)
        return line;
    if (frame.progress.underWay())
        line.emplace_back(frame.profileTimeS, frame.cursorKmh);
    QPointF sum;
    int count = 0;
    const double oldestS = frame.profileTimeS - frame.options.behindS() - 1;
    double laterS = std::numeric_limits<double>::infinity();
    double stepBeginsS = laterS;
    for (auto sample = samples.end(); sample != samples.begin();) {
        --sample;
        if (!sample->running)
            continue;
        // Time that rises on the way back belongs to an earlier run.
        const bool past = sample->profileTimeS > laterS || sample->profileTimeS < oldestS;
        if (past || sample->profileTimeS < stepBeginsS) {
            if (count > 0)
                line.push_back(std::exchange(sum, {}) / std::exchange(count, 0));
            stepBeginsS = std::floor(sample->profileTimeS / kDrivenStepS) * kDrivenStepS;
        }
        if (past)
            break;
        laterS = sample->profileTimeS;
        sum += QPointF(laterS, std::isfinite(sample->rawKmh) ? drawable(sample->estimate.value) : kNoValue);
        ++count;
    }
    return line;
}

std::vector<QPointF> trendLine(const Cursor& cursor, const DriveFrame& frame) {
    constexpr int kSteps = 4;
    // A run does not record what the filter expected.
    if (!frame.options.trend || frame.options.replay || std::isnan(frame.cursorKmh))
        return {};
    std::vector<QPointF> line{{frame.profileTimeS, frame.cursorKmh}};
    for (int step = 1; step <= kSteps; ++step) {
        const double aheadS = double(step) / kSteps;
        line.emplace_back(frame.profileTimeS + aheadS, drawable(cursor.ahead(frame.nowS, aheadS)));
    }
    return std::isfinite(line.back().y()) ? line : std::vector<QPointF>();
}

QString channelDigits(double value, int mostDecimals) {
    constexpr double kLongest = 1e7;
    if (std::isnan(value))
        return "–";
    const double size = std::abs(value);
    const int decimals = std::min(size >= 100 ? 0 : size >= 10 ? 1 : 2, mostDecimals);
    return size >= kLongest ? QString::number(value, 'e', 1) : figureText(value, decimals);
}

std::vector<Readout> channelReadouts(const Cell& cell, const DriveOptions& options) {
    std::vector<Readout> readouts;
    const auto valueOf = [&](ChannelId id) { return cell.status().samples.at(id).value; };
    // The built-in distance is back at 0 once the run has ended, which would read as that of the run.
    const bool ended = !options.replay && cell.status().progress.state >= RunState::Finished;
    if (const auto id = findChannel(cell.channels(), "distance");
        id && !(ended && cell.channels()[*id].kind == ChannelKind::Run)) {
        const QString& unit = cell.channels()[*id].unit;
        const bool miles = unit == u"km" && options.unit == SpeedUnit::Mph;
        readouts.push_back({QObject::tr("Distance, %1").arg(miles ? "mi" : unit),
                            channelDigits(valueOf(*id) / (miles ? kKmhPerMph : 1), 2)});
    }
    for (const QString& name : options.channels) {
        if (const auto id = findChannel(cell.channels(), name)) {
            const Channel& channel = cell.channels()[*id];
            const QString title = asHeading(name).replace('_', ' ');
            const bool named = channel.unit.isEmpty() || name == channel.unit;
            // Without a unit it is a count or a state, if it is whole.
            const bool whole = channel.unit.isEmpty() && valueOf(*id) == std::round(valueOf(*id));
            readouts.push_back(
                {named ? title : title + ", " + channel.unit, channelDigits(valueOf(*id), whole ? 0 : 2)});
        }
    }
    return readouts;
}

std::vector<Readout> clockReadouts(const DriveFrame& frame) {
    const Profile& profile = frame.plan->profile;
    // What a viewer shows until its cell has a profile.
    if (profile.name.isEmpty())
        return {};
    const double atS = std::max(frame.profileTimeS, 0.0);
    if (isFree(profile))
        return {{QObject::tr("Recorded"), clockText(std::floor(atS))}};
    const Round& round = profile.rounds[profile.roundAt(atS)];
    // Nobody knows when the battery will give out.
    const Readout second{QObject::tr("Second, of %1").arg(qint64(std::ceil(round.cycle->durationS()))),
                         QString::number(qint64(atS - round.startS))};
    if (profile.endsAtBreakOff())
        return profile.steps[round.step].terms.steady() ? std::vector<Readout>() : std::vector{second};
    return {{QObject::tr("Time left"), clockText(std::ceil(profile.durationS() - atS))}, second};
}

/// Whether the driver can be told of it without learning where the band is.
bool saysNothingOfTheBand(const Finding& finding) {
    using Kind = Finding::Kind;
    return finding.kind == Kind::Gaps || finding.kind == Kind::Rate || finding.kind == Kind::Pause ||
           finding.kind == Kind::PauseMoving || finding.kind == Kind::PauseAtRest || finding.kind == Kind::Hold ||
           finding.kind == Kind::DrivenInStop || finding.kind == Kind::BatteryGaps || finding.kind == Kind::NoBattery ||
           finding.kind == Kind::Breaks || finding.kind == Kind::RangeTestChoice;
}

} // namespace

DriveFrame FrameMaker::make(const Cell& cell, const DriveOptions& options, bool forOperator) {
    const CellStatus& status = cell.status();
    const TestPlan& plan = cell.plan();
    if (!itinerary_)
        itinerary_.emplace(plan.profile);
    DriveFrame frame{
        .plan = &plan, .itinerary = &*itinerary_, .options = options, .progress = status.progress, .nowS = cell.nowS()};
    // In a break and after the break-off, the driver is to stop, wherever the trace stands.
    const bool stopping =
        status.progress.interlude == Interlude::Break || status.progress.interlude == Interlude::BreakOff;
    frame.options.gauge = options.gauge && !isFree(plan.profile) && !stopping;
    frame.profileTimeS = status.progress.profileTimeAt(frame.nowS);
    frame.hasPedals = findChannel(cell.channels(), "throttle") || findChannel(cell.channels(), "brake");
    if (frame.nowS <= status.signalUntilS && !cell.recent().empty()) {
        const DriveSample& latest = cell.recent().back();
        frame.cursorKmh = drawable(status.cursor.at(frame.nowS));
        frame.rawKmh = drawable(latest.rawKmh);
        frame.throttlePct = drawable(latest.throttlePct);
        frame.brakePct = drawable(latest.brakePct);
    }
    const double targetKmh = isFree(plan.profile) ? kNoValue : stopping ? 0 : plan.profile.speedAt(frame.profileTimeS);
    const bool beforeStart =
        !options.replay && (!status.progress.underWay() || status.progress.state == RunState::Countdown);
    if (!(std::abs(frame.nowS - held_.atS) < kDigitsHoldS) ||
        std::isnan(frame.cursorKmh) != std::isnan(held_.cursorKmh))
        held_ = {frame.nowS, frame.cursorKmh, targetKmh, channelReadouts(cell, options),
                 beforeStart ? warningsBeforeStart(plan, cell.recent(), cell.channels(), options.unit) : QStringList()};
    frame.digitsKmh = held_.cursorKmh;
    frame.targetDigitsKmh = status.progress.moving() ? held_.targetKmh : targetKmh;
    frame.readouts = clockReadouts(frame);
    std::ranges::move(rangeReadouts(plan.profile, status.standing), std::back_inserter(frame.readouts));
    frame.readouts.insert(frame.readouts.end(), held_.channels.begin(), held_.channels.end());
    frame.startWarnings = beforeStart ? held_.startWarnings : QStringList();
    frame.showsBand = !isFree(plan.profile) && (forOperator || options.replay || !plan.hidesBand());
    if (frame.showsBand && status.progress.state == RunState::Running &&
        !onRamp(plan.profile, plan.profile.roundAt(frame.profileTimeS), frame.profileTimeS)) {
        const Band band = bandAt(plan.profile, plan.rules, frame.profileTimeS);
        frame.outside = frame.cursorKmh > band.highKmh ? 1 : frame.cursorKmh < band.lowKmh ? -1 : 0;
    }
    frame.range = axis_.follow(frame);
    frame.driven = drivenLine(cell.recent(), frame);
    frame.trend = trendLine(status.cursor, frame);
    frame.simulated = cell.simulated();
    frame.armed = status.armed;
    frame.breaksLeftS = status.standing.breaksLeftS;
    frame.rangeKm = status.standing.rangeKm;
    frame.banner = interludeBanner(frame);
    const std::optional<Finding>& lost = status.standing.lost;
    if (lost && status.progress.state == RunState::Finished)
        frame.notValidBecause = sentenceOf(*lost);
    else if (lost && status.progress.underWay() && (frame.showsBand || saysNothingOfTheBand(*lost)))
        frame.banner = {QObject::tr("Can no longer be valid. %1").arg(sentenceOf(*lost)), true};
    return frame;
}

} // namespace dynoaid
