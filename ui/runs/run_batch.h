// One file for each of several runs: their names, the question before any is replaced, and the work.
#pragma once

#include "ui/widgets/long_work.h"

#include <QStringList>

#include <functional>

namespace dynoaid {

/// Of a longer list of runs or faults, a message names so many.
inline constexpr qsizetype kMostNamedRuns = 10;

/// Named after the runs, and all different.
QStringList filesFor(const QStringList& runs, const QString& folder, const QString& ending);

/// Calls `confirmed` at once if none of the files exists.
void askToReplace(QWidget* parent, const QString& title, QStringList files, std::function<void()> confirmed);

using WriteForRun = std::function<void(const QString& run, const QString& file, const ReportProgress&)>;
/// A run that cannot be read does not keep the others from being written. An InputError names it afterwards.
void writeForEach(const QStringList& runs, const QStringList& files, const WriteForRun& write,
                  const ReportProgress& progress);

} // namespace dynoaid
