#include "core/analysis/judge_file.h"

#include "core/analysis/alignment.h"
#include "core/base/error.h"
#include "core/procedure/rules_library.h"
#include "core/profile/library.h"
#include "core/record/run_reader.h"
#include "core/verdict/drive_quality.h"
#include "core/verdict/judge.h"

#include <cmath>

namespace dynoaid {
namespace {

constexpr qint64 kPointsPerProgress = 8192;
/// A log whose first row is this close after 0 has its clock at 0 when the trace starts.
constexpr double kStartsAtZeroS = 2;
/// Unix time is far below this. Far above it, a double no longer tells one tick from the next.
constexpr double kLatestClockS = 1e11;
/// Samples this far outside the profile's time still tell its first and last tick.
constexpr double kLogMarginS = 2;
/// A stretch of a log that fits this close to where it was due shows the driver's lag, and neither a hold nor a cut.
constexpr double kMostLagS = 2;

QString reasonKey(const Excursion& excursion) {
    return QString("excursion at %1 s").arg(excursion.startS, 0, 'f', 1);
}

Vehicle withOptions(Vehicle vehicle, const JudgeOptions& options) {
    vehicle.massKg = options.massKg.value_or(vehicle.massKg);
    if (const auto& load = options.roadLoad)
        vehicle = {vehicle.name, vehicle.massKg, (*load)[0], (*load)[1], (*load)[2]};
    return vehicle;
}

void addRecordedPoints(Judge& judge, const RunReader& run, const std::vector<RunEvent>& events,
                       const JudgeOptions& options) {
    const double durationS = run.durationS();
    qint64 points = 0;
    run.forEachPoint([&](const DrivenPoint& point) {
        if (points++ % kPointsPerProgress == 0 && options.progress)
            options.progress(durationS > 0 ? point.timeS / durationS : 0);
        if (point.running)
            judge.add(point.profileTimeS, point.rawKmh, point.throttlePct);
    });
    for (const Stop& stop : stopsOf(events))
        judge.addStop(stop.atS, stop.durationS);
}

/// Feeds a log to the judge stretch by stretch, since the log's clock goes on through the profile's holds.
class LogFeed {
public:
    LogFeed(const SpeedLog& log, const Judgement& judgement, const JudgeOptions& options)
        : log_(log), profile_(judgement.profile) {
        const double firstS = log.timeS.empty() ? 0 : log.timeS.front();
        startS = options.startS.value_or(firstS <= kStartsAtZeroS ? 0 : firstS);
        if (!log.timeS.empty() && std::max({std::abs(startS), std::abs(firstS), log.timeS.back()}) > kLatestClockS)
            throw InputError(judgement.file, QObject::tr("its times or its start are too large to be seconds; check "
                                                         "--time-unit and --start"));
        if (log.timeS.empty() || (!options.findStart && profile_.holds.empty()))
            return;
        if (log.timeS.back() - firstS > kLongestSearchS)
            throw InputError(judgement.file, QObject::tr("it spans over %1 hours, too long to search for the cycle; "
                                                         "cut it to the test")
                                                 .arg(kLongestSearchS / 3600));
        alignment_.emplace(log, startS);
        if (options.findStart)
            findStart();
    }

    void feed(Judge& judge) {
        double offsetS = startS;
        addStretch(judge, -kLogMarginS, endOfStretch(0), offsetS);
        for (size_t i = 0; i < profile_.holds.size() && alignment_; ++i) {
            const double fromS = profile_.holds[i].timeS;
            const double toS = endOfStretch(i + 1);
            if (log_.timeS.back() <= fromS + offsetS)
                return;
            const double heldS = alignment_->find(profile_, fromS, toS, offsetS).front() - offsetS;
            if (heldS >= kMostLagS) {
                judge.addStop(fromS, heldS);
                offsetS += heldS;
            }
            addStretch(judge, fromS, toS, offsetS);
        }
    }

    double startS = 0;
    QStringList warnings;

private:
    double endOfStretch(size_t index) const {
        return index < profile_.holds.size() ? profile_.holds[index].timeS : profile_.durationS() + kLogMarginS;
    }

    void findStart() {
        const double endS = endOfStretch(endOfStretch(0) > 0 ? 0 : 1); // A hold at 0 s has no trace before it.
        const auto starts = alignment_->find(profile_, 0, endS, -std::numeric_limits<double>::infinity());
        startS = starts.front();
        // A log that was cut to the cycle has no room for the driver's lead or lag, which must not make it too short.
        const double latestS = std::max(log_.timeS.back() - profile_.durationS(), log_.timeS.front());
        if (const double fittingS = std::clamp(startS, log_.timeS.front(), latestS);
            std::abs(fittingS - startS) <= kMostLagS)
            startS = fittingS;
        warnings << QObject::tr("The start was found by the best fit, which takes out any steady lag of the driver's.");
        QStringList others;
        for (size_t i = 1; i < starts.size(); ++i)
            others << QString::number(starts[i], 'f', 1);
        if (!others.isEmpty())
            warnings << QObject::tr(
                            "The log holds the cycle again from %1 s. The first was judged; --start picks another.")
                            .arg(others.join(", "));
    }

    void addStretch(Judge& judge, double fromS, double toS, double offsetS) const {
        for (size_t i = std::ranges::lower_bound(log_.timeS, fromS + offsetS) - log_.timeS.begin();
             i < log_.timeS.size(); ++i) {
            // Rounded, so that a clock of large numbers still meets the ticks exactly.
            const double timeS = std::round((log_.timeS[i] - offsetS) * 1e6) / 1e6;
            if (timeS > toS)
                return;
            judge.add(timeS, log_.rawKmh[i], log_.throttlePct.empty() ? kNoValue : log_.throttlePct[i]);
        }
    }

    const SpeedLog& log_;
    const Profile& profile_;
    std::optional<Alignment> alignment_;
};

void reachVerdict(Judgement& judgement, const JudgeOptions& options, const std::function<void(Judge&)>& feed) {
    Judge judge(judgement.profile, judgement.rules, judgement.vehicle);
    if (options.keepTrace)
        judge.keepTrace();
    feed(judge);
    judgement.verdict = judge.finish();
}

void reachVerdictOnLog(Judgement& judgement, const SpeedLog& log, const JudgeOptions& options) {
    LogFeed feed(log, judgement, options);
    reachVerdict(judgement, options, [&](Judge& judge) { feed.feed(judge); });
    judgement.verdict.startS = feed.startS;
    judgement.verdict.warnings << feed.warnings;
}

void noteHowItEnded(Judgement& judgement) {
    Verdict& verdict = judgement.verdict;
    QStringList& findings = drivenToTheEnd(judgement) ? verdict.warnings : verdict.reasons;
    if (judgement.run->ending == Ending::Aborted)
        findings << QObject::tr("The run was aborted.");
    if (judgement.run->ending == Ending::Incomplete)
        findings << QObject::tr("The run is incomplete: its recording was cut off, or is still going on.");
}

} // namespace

bool drivenToTheEnd(const Judgement& judgement) {
    return std::llround(judgement.verdict.judgedS * kTicksPerS) >= lastTickOf(judgement.profile);
}

std::vector<Stop> stopsOf(const std::vector<RunEvent>& events) {
    std::vector<Stop> stops;
    RunEvent stopped;
    for (const RunEvent& event : events) {
        if (event.kind == RunEvent::Kind::Pause || event.kind == RunEvent::Kind::Hold)
            stopped = event;
        else if (event.kind == RunEvent::Kind::Resume)
            stops.push_back({event.profileTimeS, event.timeS - stopped.timeS, stopped.kind == RunEvent::Kind::Hold});
    }
    return stops;
}

Judgement judgeRun(const QString& file, const JudgeOptions& options) {
    const RunReader run(file);
    const RunInfo& info = run.info();
    Judgement judgement{
        .file = file, .vehicle = withOptions(info.vehicle, options), .run = info, .events = run.events()};
    try {
        judgement.profile = options.profile ? *options.profile : profileFromText(info.profileText, info.profileName);
        judgement.rules = options.rules ? *options.rules : parseRules(info.rulesText, info.rulesName);
    } catch (const InputError& error) {
        throw InputError(file,
                         QObject::tr("the profile or the rules kept in it cannot be read: %1").arg(error.message()));
    }
    const bool asLog = options.startS || options.findStart;
    if (asLog && std::ranges::count(judgement.events, RunEvent::Kind::Pause, &RunEvent::kind) > 0)
        throw InputError(file, QObject::tr("it was paused, which --start would overlook; leave --start out"));
    if (asLog)
        reachVerdictOnLog(judgement, run.speedLog(), options);
    else
        reachVerdict(judgement, options,
                     [&](Judge& judge) { addRecordedPoints(judge, run, judgement.events, options); });
    noteHowItEnded(judgement);

    if (options.profile && profileToText(*options.profile) != info.profileText)
        judgement.verdict.warnings << QObject::tr("The run was driven to another profile, %1.").arg(info.profileName);
    if (judgement.rules.text.toUtf8() != info.rulesText)
        judgement.verdict.warnings << QObject::tr("The run was driven under other rules, %1.").arg(info.rulesName);
    const QMap<QString, QString> annotations = run.annotations();
    for (Excursion& excursion : judgement.verdict.excursions)
        excursion.reason = annotations.value(reasonKey(excursion));
    return judgement;
}

Judgement judgeLog(const SpeedLog& log, const QString& file, const JudgeOptions& options) {
    if (!options.profile)
        throw InputError(
            file, QObject::tr("a log does not say what was to be driven; add --profile, such as --profile wltc-3b"));
    Judgement judgement{file, *options.profile, options.rules ? *options.rules : defaultRules(*options.profile),
                        withOptions({}, options)};
    reachVerdictOnLog(judgement, log, options);
    return judgement;
}

void giveReason(Judgement& judgement, size_t excursion, const QString& reason) {
    Excursion& explained = judgement.verdict.excursions.at(excursion);
    annotateRun(judgement.file, reasonKey(explained), reason);
    explained.reason = reason;
}

} // namespace dynoaid
