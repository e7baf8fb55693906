// What an export holds, in whichever format: the details of a run, its columns, and its rows one by one.
#pragma once

#include "core/analysis/fixed_rate_rows.h"
#include "core/analysis/judge_file.h"
#include "core/analysis/run_export.h"
#include "core/record/run_reader.h"

#include <QList>

#include <optional>
#include <utility>

namespace dynoaid {

class ExportRows {
public:
    /// It judges the run, so that what is outside the band is what the verdict found.
    ExportRows(const QString& runFile, ExportOptions options);

    const RunReader& run() const { return run_; }
    /// All but the time.
    const std::vector<ExportColumn>& columns() const { return columns_; }
    /// Keys and values.
    QList<std::pair<QString, QString>> details() const;

    /// With a value for each column. At the rate of the polls, one that is not good keeps its quality.
    void forEach(const std::function<void(const Row&)>& visit) const;

private:
    std::optional<Judgement> judge(const QString& runFile) const;
    void addPlanColumns();
    void report(double share) const;
    /// `reachS` is the time on either side that the row stands for.
    void appendPlan(std::vector<double>& values, double profileTimeS, bool running, double reachS) const;
    double outsideBand(double profileTimeS, double reachS) const;

    ExportOptions options_;
    std::optional<Judgement> judgement_; ///< None if the profile or the rules cannot be read. The samples still can.
    RunReader run_; ///< Opened after judging, so that the text of a long profile is never held twice.
    std::vector<ExportColumn> columns_;
    size_t measured_ = 0;       ///< The first so many come from the run's rows, and the rest from its plan.
    bool addsDistance_ = false; ///< A run of format 1 has neither.
    bool addsGear_ = false;
};

} // namespace dynoaid
