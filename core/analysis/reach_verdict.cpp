#include "core/analysis/reach_verdict.h"

#include "core/analysis/battery_log.h"
#include "core/analysis/open_placement.h"
#include "core/base/error.h"
#include "core/profile/steady.h"
#include "core/verdict/finding_text.h"
#include "core/verdict/judge.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// A log whose first row is this close after 0 has its clock at 0 when the trace starts.
constexpr double kStartsAtZeroS = 2;
/// Unix time is far below this. Far above it, a double no longer tells one tick from the next.
constexpr double kLatestClockS = 1e11;
constexpr qsizetype kMostNamedCycles = 50;

/// A logger that stamps in whole seconds still gives its samples in order, and evenly.
std::optional<Finding> spreadSharedStamps(SpeedLog& log) {
    Finding finding{.kind = Finding::Kind::SharedStamps, .value = 0};
    double stepS = kTickS;
    for (size_t first = 0, end = 0; first < log.timeS.size(); first = end) {
        qint64 speeds = 0;
        for (end = first; end < log.timeS.size() && log.timeS[end] == log.timeS[first]; ++end)
            speeds += std::isnan(log.rawKmh[end]) ? 0 : 1;
        // Across a gap, and at the end, they keep the pace that they had.
        const double nextS = end < log.timeS.size() ? log.timeS[end] - log.timeS[first] : kNoValue;
        const double spanS = first == 0   ? std::fmin(nextS, 1)
                             : nextS <= 1 ? nextS
                                          : std::fmin(nextS, stepS * double(end - first));
        stepS = spanS / double(end - first);
        if (speeds < 2)
            continue;
        finding.count += speeds - 1;
        finding.value = std::max(finding.value, spanS);
        for (size_t row = first + 1; row < end; ++row)
            log.timeS[row] += stepS * double(row - first);
    }
    return finding.count > 0 ? std::optional(finding) : std::nullopt;
}

/// Says which cycle was driven if it was not this one, and after a search which others the log holds.
void nameCycles(Judgement& judgement, const Alignment& alignment, const Placement& judged, bool searched) {
    std::vector<Finding>& findings = judgement.verdict.findings;
    const auto mismatch = std::ranges::find(findings, Finding::Kind::OtherCycle, &Finding::kind);
    const std::vector<FoundCycle> found = findCycles(alignment, &judgement.profile);
    const auto isJudged = [&](const FoundCycle& cycle) {
        const double middleS = (cycle.placement.startS() + cycle.placement.endS()) / 2;
        return middleS > judged.startS() && middleS < judged.endS();
    };
    QStringList others;
    const FoundCycle* instead = nullptr;
    for (const FoundCycle& cycle : found) {
        const bool isOwn = cycle.profile.name == judgement.profile.name;
        if (mismatch != findings.end() && judgement.profile.rounds.size() == 1 && !instead && !isOwn &&
            (searched || isJudged(cycle)))
            instead = &cycle;
        else if ((!isJudged(cycle) || mismatch != findings.end()) && others.size() < kMostNamedCycles &&
                 std::abs(cycle.placement.startS() - judged.startS()) > 1)
            others << QObject::tr("%1 from %2 s").arg(cycle.profile.name, figureText(cycle.placement.startS(), 1));
    }
    if (instead) {
        mismatch->name = instead->profile.name;
        mismatch->value = instead->placement.startS();
    }
    if (!others.isEmpty())
        findings.push_back({.kind = Finding::Kind::FurtherCycles, .value = judged.startS(), .name = others.join(", ")});
}

void refuseWrongClock(const SpeedLog& log, const QString& file, double startS, bool searches) {
    if (std::max({std::abs(startS), std::abs(log.timeS.front()), log.timeS.back()}) > kLatestClockS)
        throw InputError(
            file, QObject::tr("its times or its start are too large to be seconds; check --time-unit and --start"));
    if (searches && log.timeS.back() - log.timeS.front() > kLongestSearchS)
        throw InputError(file,
                         QObject::tr("it spans over %1 hours, too long to search for the cycle; cut it to the test")
                             .arg(kLongestSearchS / kSecondsPerHour));
}

bool isMismatch(const Finding& finding) {
    return finding.kind == Finding::Kind::OtherCycle;
}

/// The rest would only describe how another cycle differs from this one.
void keepOnlyMismatch(std::vector<Finding>& findings) {
    std::erase_if(findings, [](const Finding& finding) {
        const bool ofThrottle =
            finding.kind >= Finding::Kind::ThrottleOutOfRange && finding.kind <= Finding::Kind::ThrottleSlowing;
        return !isMismatch(finding) && !ofThrottle;
    });
}

} // namespace

void reachVerdict(Judgement& judgement, const JudgeOptions& options,
                  const std::function<void(const TakePoint&)>& feed) {
    Judge judge(judgement.profile, judgement.rules, judgement.vehicle);
    Coach coach(judgement.profile);
    if (options.coach || options.keepTrace)
        judge.keepTrace();
    feed([&](const DrivePoint& point) {
        judge.add(point);
        if (options.coach)
            coach.add(point);
    });
    judgement.verdict = judge.finish(judgement.run ? judgement.run->ending : Ending::Finished);
    if (options.coach)
        judgement.coaching = coach.finish(judgement.verdict, judgement.rules);
    if (!options.keepTrace)
        judgement.verdict.drivenKmh = std::vector<float>();
}

void reachVerdictOnLog(Judgement& judgement, SpeedLog& log, const JudgeOptions& options, const Placement* given) {
    if (log.timeS.empty() || (!log.profileTimeS.empty() && !options.startS && !options.findStart)) {
        integrateBattery(log);
        retimeToExport(judgement.profile, log);
        return reachVerdict(judgement, options, [&](const TakePoint& take) {
            for (size_t row = 0; row < log.timeS.size(); ++row)
                take(log[row]);
        });
    }
    const Profile& profile = judgement.profile;
    const double dueS = options.startS.value_or(log.timeS.front() <= kStartsAtZeroS ? 0 : log.timeS.front());
    const bool open = hasTerms(profile);
    const bool searches = !given && (options.findStart || !profile.holds.empty() || open);
    refuseWrongClock(log, judgement.file, dueS, searches);
    const std::optional<Finding> sharedStamps = spreadSharedStamps(log);
    integrateBattery(log);

    std::optional<Alignment> alignment;
    if (searches)
        alignment.emplace(log.timeS, log.rawKmh, dueS);
    const std::optional<double> foundS =
        searches && options.findStart ? findStart(*alignment, open ? profileOf(*profile.rounds.front().cycle) : profile)
                                      : std::nullopt;
    const double startS = foundS.value_or(std::max(dueS, options.findStart ? log.timeS.front() : dueS));
    const Placement placement = given ? *given
                                : open && alignment
                                    ? placeOpenSteps(*alignment, log, judgement.profile, judgement.rules, startS)
                                    : place(searches ? &*alignment : nullptr, profile, startS);
    reachVerdict(judgement, options, [&](const TakePoint& take) { forEachPlacedPoint(log, placement, take); });

    std::vector<Finding>& findings = judgement.verdict.findings;
    judgement.verdict.startS = placement.startS();
    if (searches && options.findStart && !foundS && !judgement.verdict.valid() &&
        std::ranges::none_of(findings, isMismatch))
        findings.push_back({Finding::Kind::OtherCycle, Finding::Outcome::Voids});
    const bool mismatched = profile.rounds.size() == 1 && std::ranges::any_of(findings, isMismatch);
    if (std::ranges::any_of(findings, isMismatch))
        judgement.coaching = {};
    if (mismatched)
        keepOnlyMismatch(findings);
    if (sharedStamps)
        findings.push_back(*sharedStamps);
    if (foundS)
        findings.push_back({Finding::Kind::StartFitted});
    if (!given && !open && (options.findStart || mismatched) && log.timeS.back() - log.timeS.front() <= kLongestSearchS)
        nameCycles(judgement, alignment ? *alignment : alignment.emplace(log.timeS, log.rawKmh, dueS), placement,
                   options.findStart);
}

} // namespace dynoaid
