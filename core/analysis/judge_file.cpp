#include "core/analysis/judge_file.h"

#include "core/analysis/battery_log.h"
#include "core/analysis/open_placement.h"
#include "core/analysis/own_target.h"
#include "core/analysis/reach_verdict.h"
#include "core/analysis/speed_log_file.h"
#include "core/analysis/speed_source.h"
#include "core/procedure/rules_library.h"
#include "core/profile/free_drive.h"
#include "core/profile/profile_text.h"
#include "core/profile/profile_writer.h"
#include "core/record/run_reader.h"
#include "core/table/table.h"
#include "core/verdict/finding_text.h"

#include <cmath>
#include <tuple>

namespace dynoaid {
namespace {

using Kind = Finding::Kind;

constexpr qint64 kPointsPerProgress = 8192;

QString reasonKey(const Excursion& excursion) {
    return QString("excursion at %1 s").arg(excursion.startS, 0, 'f', 1);
}

Vehicle withOptions(const Vehicle& recorded, const JudgeOptions& options) {
    Vehicle vehicle = options.vehicle.value_or(recorded);
    vehicle.massKg = options.massKg.value_or(vehicle.massKg);
    if (const auto& load = options.roadLoad)
        std::tie(vehicle.f0N, vehicle.f1NPerKmh, vehicle.f2NPerKmh2) = std::tuple_cat(*load);
    return vehicle;
}

/// Cues help a driver, and a built-in cycle may have gained some since the run. They are no part of what is judged.
QByteArray demandsOf(const Profile& profile) {
    Cycle whole = profile.flattened();
    whole.cues.clear();
    return cycleToText(whole);
}

/// What the file adds to the drive: its seal, the verdict that it had, and what it was driven to.
void checkRecord(Judgement& judgement, const TestPlan& driven, const JudgeOptions& options) {
    Verdict& verdict = judgement.verdict;
    const Profile& profile = judgement.profile;
    const bool otherProfile = options.profile && demandsOf(profile) != demandsOf(driven.profile);
    const bool otherRules =
        judgement.rules.text != driven.rules.text || stepRulesToJson(judgement.rules) != stepRulesToJson(driven.rules);
    if (otherProfile)
        verdict.findings.push_back({.kind = Kind::OtherProfile, .name = driven.profile.name});
    if (otherRules)
        verdict.findings.push_back({.kind = Kind::OtherRules, .name = driven.rules.name});
    if (const auto source = speedSourceFinding(*judgement.run))
        verdict.findings.push_back(*source);
    const QJsonObject& stored = judgement.storedVerdict;
    const bool asDriven = !options.profile && !otherRules && !options.startS && !options.findStart;
    if (asDriven && !stored.isEmpty() &&
        (stored["valid"] != verdict.valid() || stored["excursion_count"] != verdict.counted))
        verdict.findings.push_back({.kind = Kind::StoredVerdict,
                                    .value = stored["valid"].toBool() ? 1.0 : 0.0,
                                    .count = stored["excursion_count"].toInteger(),
                                    .name = judgement.run->programVersion});
    const auto isRepeat = [](const Phase& phase) { return phase.name.endsWith(" (2)"); };
    if (judgement.run->programVersion.startsWith("1.0") && stored.isEmpty() && profile.rounds.size() == 1 &&
        std::ranges::any_of(profile.phases, isRepeat))
        verdict.findings.push_back({Kind::WrittenOut});
    if (judgement.seal.state != Seal::State::None)
        verdict.findings.insert(judgement.seal.state == Seal::State::Broken ? verdict.findings.begin()
                                                                            : verdict.findings.end(),
                                {Kind::Seal, metIf(judgement.seal.state == Seal::State::Intact)});
}

void checkListing(Judgement& judgement) {
    Verdict& verdict = judgement.verdict;
    std::erase_if(verdict.findings, [](const Finding& finding) {
        return finding.kind == Kind::ReasonsMissing || finding.kind == Kind::ListCut;
    });
    const qint64 open = std::ranges::count_if(verdict.excursions, [&](const Excursion& one) {
        return !one.excused && one.reason.isEmpty() && judgement.rules.at(judgement.profile, one.startS).askForReasons;
    });
    if (open > 0 && std::ranges::count(verdict.findings, Kind::OtherCycle, &Finding::kind) == 0)
        verdict.findings.push_back({.kind = Kind::ReasonsMissing, .count = open});
    if (const int all = verdict.counted + verdict.excused; size_t(all) > Verdict::kMostListed)
        verdict.findings.push_back({.kind = Kind::ListCut, .limit = Verdict::kMostListed, .count = all});
}

Judgement judgePlacedLog(SpeedLog& log, const QString& file, const Profile& profile, const JudgeOptions& options,
                         const Placement* given) {
    Judgement judgement{file, profile, options.rules ? TestRules(*options.rules) : defaultRules(profile),
                        withOptions({}, options)};
    judgement.taken = log.taken;
    reachVerdictOnLog(judgement, log, options, given);
    concludeRange(judgement, options);
    checkListing(judgement);
    return judgement;
}

InputError noProfile(const QString& file) {
    return {file, QObject::tr("the log does not say what was to be driven; add --profile, such as --profile wltc-3b")};
}

} // namespace

TestPlan planOf(const RunInfo& run, const QString& file) {
    try {
        TestPlan plan{profileFromText(run.profileText, run.profileName),
                      parseRules(run.rulesText, run.rulesName),
                      run.vehicle,
                      run.driver,
                      run.notes,
                      run.training,
                      run.details};
        plan.rules.ofSteps = stepRulesFromJson(run.stepRules);
        return plan;
    } catch (const InputError& error) {
        throw InputError(file,
                         QObject::tr("the profile or the rules kept in it cannot be read: %1").arg(error.message()));
    }
}

Judgement judgeRun(const QString& file, const JudgeOptions& options) {
    const RunReader run(file);
    const auto report = [&](double share) { options.progress ? options.progress(share) : void(); };
    TestPlan driven = planOf(run.info(), file);
    refuseBatteryOptions(run.info(), file, options);
    Judgement judgement{.file = file,
                        .profile = options.profile.value_or(driven.profile),
                        .rules = options.rules ? TestRules(*options.rules) : driven.rules,
                        .vehicle = withOptions(driven.vehicle, options),
                        .run = run.info(),
                        .events = run.events(),
                        .amendments = run.amendments(),
                        .corrections = run.corrections(),
                        .beingRecorded = run.isBeingRecorded(),
                        .seal = checkSeal(file, [&] { report(0); }),
                        .storedVerdict = run.storedVerdict()};
    for (Profile* profile : {&driven.profile, &judgement.profile})
        retimeToRun(*profile, judgement.events);
    if (options.profile && !options.rules && isFree(driven.profile))
        judgement.rules = defaultRules(*options.profile);
    // The steps of another test name rules of their own.
    if (options.profile && !options.rules && options.profile->rounds.size() > 1)
        judgement.rules.ofSteps.merge(defaultRules(*options.profile).ofSteps);

    if (options.startS || options.findStart) {
        if (std::ranges::count(judgement.events, RunEvent::Kind::Pause, &RunEvent::kind) > 0)
            throw InputError(file, QObject::tr("it was paused, which --start would overlook; leave --start out"));
        SpeedLog log = run.speedLog();
        reachVerdictOnLog(judgement, log, options);
    } else {
        reachVerdict(judgement, options, [&, durationS = run.durationS()](const TakePoint& take) {
            qint64 points = 0;
            run.forEachPoint([&](const DrivePoint& point) {
                if (points++ % kPointsPerProgress == 0)
                    report(durationS > 0 ? point.timeS / durationS : 0);
                take(point);
            });
        });
    }
    checkRecord(judgement, driven, options);

    QMap<QString, QString> reasons;
    for (const Amendment& amendment : judgement.amendments)
        reasons[amendment.key] = amendment.value;
    for (Excursion& excursion : judgement.verdict.excursions)
        excursion.reason = reasons.value(reasonKey(excursion));
    concludeRange(judgement, options);
    checkListing(judgement);
    return judgement;
}

Judgement judgeLog(SpeedLog log, const QString& file, const JudgeOptions& options) {
    if (!options.profile)
        throw noProfile(file);
    return judgePlacedLog(log, file, *options.profile, options, nullptr);
}

Judgement judgeTable(const Table& table, const Answers& answers, const JudgeOptions& options) {
    if (options.profile)
        return judgeLog(speedLogOf(table, answers, batteryColumnsOf(table, options)), table.file, options);
    const std::optional<OwnTarget> own = findOwnTarget(table, answers, options.vehicle);
    if (!own)
        throw noProfile(table.file);
    SpeedLog log;
    try {
        log = speedLogOf(table, answers, batteryColumnsOf(table, options));
    } catch (const Question& question) {
        if (question.about != Question::About::Unit)
            throw;
        Answers asTheTarget = answers;
        asTheTarget.unit = own->unit;
        log = speedLogOf(table, asTheTarget, batteryColumnsOf(table, options));
    }
    Judgement judgement =
        judgePlacedLog(log, table.file, own->profile, options, options.startS ? nullptr : &own->placement);
    if (!own->known)
        judgement.verdict.findings.push_back({.kind = Kind::UnknownTarget, .name = judgement.rules.name});
    return judgement;
}

void giveReason(Judgement& judgement, size_t excursion, const QString& reason) {
    Excursion& explained = judgement.verdict.excursions.at(excursion);
    amendRun(judgement.file, {reasonKey(explained), reason});
    explained.reason = reason;
    checkListing(judgement);
}

} // namespace dynoaid
