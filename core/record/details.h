// What a run says of itself for people: who drove what, where and in what weather. No verdict rests on any of it, so it
// may be corrected.
#pragma once

#include "core/record/run_info.h"

#include <QMap>
#include <QString>

#include <vector>

namespace dynoaid {

struct Detail {
    enum class Type { Line, Paragraph, Number, Date };

    QString key; ///< As files, options and JSON spell it.
    QString label;
    Type type = Type::Line;
    double least = 0; ///< Of a number. The range tells a slip of the unit from the weather.
    double most = 0;
};

/// Vehicle, driver and notes, and then those that `RunInfo::details` holds.
const std::vector<Detail>& knownDetails();
/// Null if there is none of that key.
const Detail* findDetail(const QString& key);

/// As it is kept: trimmed, a number with a point, a date with the year first. An InputError if it cannot be that, or
/// if the key is not known.
QString checkedDetail(const QString& key, const QString& typed);
/// The same for a list of `KEY=VALUE`.
QMap<QString, QString> checkedDetails(const QStringList& settings);

/// All that are not empty, by key.
QMap<QString, QString> detailsOf(const RunInfo& run);
void setDetail(RunInfo& run, const QString& key, const QString& value);

/// Those of the further details that hold for the run after. The test number counts on, and the weather is dropped.
QMap<QString, QString> detailsForNextRun(const QMap<QString, QString>& details);

struct Correction : Amendment {
    QString was;
};

/// Puts the amendments that are about details into the run, and returns them.
std::vector<Correction> applyCorrections(RunInfo& run, const std::vector<Amendment>& amendments);
/// One sentence with the old value, the new one, the time and the reason.
QString sentenceOf(const Correction& correction);

/// Appends a correction for each value that differs, all or none. An InputError without a reason or a change.
void correctRun(const QString& file, const QMap<QString, QString>& typed, const QString& reason);

} // namespace dynoaid
