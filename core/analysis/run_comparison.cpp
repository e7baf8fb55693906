#include "core/analysis/run_comparison.h"

#include <QObject>
#include <QSet>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace dynoaid {
namespace {

struct FigureSpread {
    double mean = kNoValue;
    double deviation = kNoValue; ///< Of a sample.
    double span = kNoValue;
};

bool counts(const RunEntry& entry, const RunColumn& figure) {
    return entry.finished && std::isfinite(figure.number(entry));
}

FigureSpread spreadOf(const QList<RunEntry>& entries, const RunColumn& figure) {
    std::vector<double> values;
    for (const RunEntry& entry : entries)
        if (counts(entry, figure))
            values.push_back(figure.number(entry));
    if (values.empty())
        return {};
    const auto count = double(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    if (values.size() == 1)
        return {mean};
    double squares = 0;
    for (const double value : values)
        squares += (value - mean) * (value - mean);
    return {mean, std::sqrt(squares / (count - 1)), std::ranges::max(values) - std::ranges::min(values)};
}

/// The mean of whole numbers is none.
QString spreadText(double value, const RunColumn& figure) {
    return figureText(value, std::max(figure.decimals, 1));
}

QStringList cellsOf(const QList<RunEntry>& entries, const QString& key) {
    QStringList cells;
    for (const RunEntry& entry : entries)
        cells << runColumn(key).text(entry).simplified();
    return cells;
}

qsizetype kindsAmong(const QStringList& texts) {
    return QSet<QString>(texts.begin(), texts.end()).size();
}

} // namespace

QStringList distinctNames(const QList<RunEntry>& entries) {
    QStringList names(entries.size());
    const auto addPart = [&](const QStringList& parts) {
        for (qsizetype i = 0; i < names.size(); ++i)
            names[i] += (names[i].isEmpty() || parts[i].isEmpty() ? "" : " · ") + parts[i];
    };
    const auto told = [&] { return kindsAmong(names) == names.size() && !names.contains(QString()); };
    for (const char* key : {"test_number", "driver"})
        if (const QStringList cells = cellsOf(entries, key); kindsAmong(cells) > 1)
            addPart(cells);
    for (const char* key : {"vehicle", "profile", "started", "file"})
        if (const QStringList cells = cellsOf(entries, key); !told() && (kindsAmong(cells) > 1 || entries.size() == 1))
            addPart(cells);
    // Files of one name, from several folders.
    if (!told())
        for (qsizetype i = 0; i < names.size(); ++i)
            names[i] = entries[i].file;
    return names;
}

TextTable comparisonTable(const QList<RunEntry>& entries) {
    TextTable table{{QObject::tr("Run"), runColumn("verdict").title}};
    const QStringList names = distinctNames(entries);
    for (qsizetype i = 0; i < entries.size(); ++i)
        table.rows << QStringList{names[i], wordFor(entries[i].state)};
    for (const QString& title :
         {QObject::tr("Mean"), QObject::tr("Standard deviation"), QObject::tr("Highest less lowest")})
        table.rows << QStringList{title, {}};

    for (const RunColumn& figure : runColumns()) {
        if (figure.decimals < 0 ||
            std::ranges::all_of(entries, [&](const RunEntry& entry) { return std::isnan(figure.number(entry)); }))
            continue;
        table.figureColumns << int(table.header.size());
        table.header << figure.title;
        qsizetype row = 0;
        for (const RunEntry& entry : entries)
            table.rows[row++] << figureText(figure.number(entry), figure.decimals);
        const FigureSpread spread = spreadOf(entries, figure);
        for (const double value : {spread.mean, spread.deviation, spread.span})
            table.rows[row++] << spreadText(value, figure);
    }
    return table;
}

QString comparisonCaveat(const QList<RunEntry>& entries) {
    QStringList sentences;
    if (kindsAmong(cellsOf(entries, "profile")) > 1)
        sentences << QObject::tr("These runs are of different tests.");
    if (!std::ranges::all_of(entries, &RunEntry::finished))
        sentences << QObject::tr("Runs that were not driven to their end are left out of the mean and the spread.");
    return sentences.join(' ');
}

std::vector<DriverHistory> historiesOf(const QList<RunEntry>& entries, const RunColumn& figure) {
    std::map<QString, DriverHistory> byName;
    for (const RunEntry& entry : entries) {
        if (!counts(entry, figure))
            continue;
        const QString driver = entry.details.value("driver", QObject::tr("No name")).simplified();
        byName.try_emplace(driver.toCaseFolded(), DriverHistory{driver}).first->second.runs << entry;
    }
    std::vector<DriverHistory> histories;
    for (auto& [name, history] : byName) {
        std::ranges::stable_sort(
            history.runs, [](const RunEntry& one, const RunEntry& other) { return one.startedAt < other.startedAt; });
        histories.push_back(std::move(history));
    }
    return histories;
}

TextTable historyTable(const std::vector<DriverHistory>& histories, const RunColumn& figure) {
    TextTable table{{QObject::tr("Driver"), QObject::tr("First run"), QObject::tr("Latest run"), QObject::tr("Runs"),
                     QObject::tr("Valid"), QObject::tr("First"), QObject::tr("Latest"), QObject::tr("Mean"),
                     QObject::tr("Standard deviation")},
                    {},
                    {3, 4, 5, 6, 7, 8}};
    for (const auto& [driver, runs] : histories) {
        const FigureSpread spread = spreadOf(runs, figure);
        table.rows << QStringList{driver,
                                  dateText(runs.front().startedAt),
                                  dateText(runs.back().startedAt),
                                  QString::number(runs.size()),
                                  QString::number(std::ranges::count(runs, RunEntry::State::Valid, &RunEntry::state)),
                                  figure.text(runs.front()),
                                  figure.text(runs.back()),
                                  spreadText(spread.mean, figure),
                                  spreadText(spread.deviation, figure)};
    }
    return table;
}

} // namespace dynoaid
