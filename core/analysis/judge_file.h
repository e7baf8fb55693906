// Judges a recorded run or any dyno's log. Bad input is an InputError.
#pragma once

#include "core/analysis/coaching.h"
#include "core/procedure/test_plan.h"
#include "core/record/details.h"
#include "core/record/seal.h"
#include "core/signal/speed_log.h"
#include "core/table/question.h"
#include "core/verdict/rules.h"
#include "core/verdict/verdict.h"

#include <functional>

namespace dynoaid {

struct Table;

/// A verdict with all that it was reached from.
struct Judgement {
    QString file;
    Profile profile;
    TestRules rules;
    Vehicle vehicle;
    Verdict verdict;
    std::optional<RunInfo> run; ///< None for another dyno's log.
    std::vector<RunEvent> events;
    std::vector<Amendment> amendments;
    std::vector<Correction> corrections; ///< `run` has them in it.
    bool beingRecorded = false;
    Seal seal;
    QJsonObject storedVerdict; ///< As the run had it at its finish, if it has one.
    ColumnsTaken taken;        ///< Of a log.
    Coaching coaching;
};

/// What is not given comes from the run, and for a log the rules come from the profile.
struct JudgeOptions {
    std::optional<Profile> profile;
    std::optional<Rules> rules;
    std::optional<Vehicle> vehicle;
    std::optional<double> massKg;
    std::optional<std::array<double, 3>> roadLoad; ///< F0, F1 and F2.
    /// On the log's clock. By default 0, or the first row of a log that begins well after 0.
    std::optional<double> startS;
    bool findStart = false;
    bool keepTrace = false;
    /// Called now and then with the share that is done. To stop, throw.
    std::function<void(double)> progress;
    bool coach = true; ///< Coaching keeps values for every tick, so its memory grows with the run.
    /// A log's columns, by name or number, where they are not `battery_current_a` and `battery_voltage_v`.
    QString currentColumn;
    QString voltageColumn;
    std::optional<double> rechargedKwh; ///< From the mains, after a range test.
};

/// What the run was driven to. An InputError that names `file` if that cannot be read.
TestPlan planOf(const RunInfo& run, const QString& file);

/// Without options, it is the verdict that the run had when it was driven.
Judgement judgeRun(const QString& file, const JudgeOptions& options = {});
/// It needs `options.profile`. `file` is only a name.
Judgement judgeLog(SpeedLog log, const QString& file, const JudgeOptions& options);
/// A log as it was read from its file. Without `options.profile`, it must hold its own target.
Judgement judgeTable(const Table& table, const Answers& answers, const JudgeOptions& options);

/// Keeps the operator's reason with the run, and puts it into the judgement.
void giveReason(Judgement& judgement, size_t excursion, const QString& reason);

} // namespace dynoaid
