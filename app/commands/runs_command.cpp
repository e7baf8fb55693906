// dynoaid runs: the table of a folder's runs.
#include "app/commands/command.h"
#include "core/analysis/run_comparison.h"
#include "core/base/error.h"

#include <QDir>

#include <algorithm>
#include <array>

namespace dynoaid {
namespace {

QJsonObject jsonOfEntry(const RunEntry& entry, const QDir& folder) {
    using enum RunEntry::State;
    constexpr std::array kStates{"unjudged", "running", "valid", "not_valid", "free", "unreadable"};
    return {{"file", folder.filePath(QFileInfo(entry.file).fileName())},
            {"started", entry.startedAt.toString(Qt::ISODate)},
            {"profile", entry.profile},
            {"title", entry.title},
            {"vehicle", entry.details.value("vehicle")},
            {"driver", entry.details.value("driver")},
            {"state", kStates.at(size_t(entry.state))},
            {"valid", entry.state == Valid || entry.state == NotValid ? entry.state == Valid : QJsonValue()},
            {"seal", entry.seal ? nameOf(*entry.seal) : "unchecked"},
            {"reasons", QJsonArray::fromStringList(entry.reasons)},
            {"marks", QJsonArray::fromStringList(entry.marks)},
            {"excursion_count",
             entry.verdict.contains("excursion_count") ? entry.verdict["excursion_count"] : QJsonValue()},
            {"distance_km", entry.verdict.contains("distance_km") ? entry.verdict["distance_km"] : QJsonValue()},
            {"metrics", entry.verdict["metrics"].toObject()},
            {"details", jsonOf(entry.details)},
            {"corrections", jsonOf(entry.corrections)}};
}

/// The columns that fit a terminal, as far as any run fills them.
TextTable terminalTable(const QList<RunEntry>& entries) {
    constexpr qsizetype kLongestCell = 40;
    TextTable table{{}, QList<QStringList>(entries.size())};
    for (const char* key : {"started", "test_number", "profile", "vehicle", "driver", "verdict", "seal", "excursions",
                            "rmsse", "iwr", "marks", "file"}) {
        const RunColumn& column = runColumn(key);
        if (std::ranges::all_of(entries, [&](const RunEntry& entry) { return column.text(entry).isEmpty(); }))
            continue;
        if (column.number)
            table.figureColumns << int(table.header.size());
        table.header << column.title;
        for (qsizetype row = 0; row < entries.size(); ++row) {
            const QString cell = column.text(entries[row]);
            table.rows[row] << (cell.size() > kLongestCell && column.key != "file" ? cell.left(kLongestCell - 1) + u'…'
                                                                                   : cell);
        }
    }
    return table;
}

void printRuns(const QList<RunEntry>& entries, bool compare) {
    if (entries.isEmpty())
        return print(QObject::tr("No runs."));
    const TextTable table = compare ? comparisonTable(entries) : terminalTable(entries);
    print(linesOf(table, table.rows.size()).join('\n'));
    if (const QString caveat = compare ? comparisonCaveat(entries) : QString(); !caveat.isEmpty())
        print(caveat);
    if (std::ranges::any_of(entries,
                            [](const RunEntry& entry) { return entry.state == RunEntry::State::Valid && !entry.seal; }))
        print(QObject::tr(
            "A verdict whose seal is not checked is the one that the run stored. --check judges each anew."));
}

QList<RunEntry> listRuns(const Arguments& arguments) {
    const RunFilter filter(arguments.texts("filter").join(' '));
    const RunColumn& order = runColumn(arguments.has("sort") ? arguments.required("sort") : "started");
    RunIndex index;
    QList<RunEntry> entries;
    for (const QString& file : runFilesIn(arguments.operand())) {
        RunEntry entry = arguments.has("check") ? RunEntry() : index.read(file);
        if (entry.state == RunEntry::State::Unjudged)
            entry = index.judge(file).entry;
        if (entry.state == RunEntry::State::Unreadable)
            warn(file + ": " + entry.reasons.join(' '));
        if (filter.passes(entry))
            entries << entry;
    }
    std::ranges::reverse(entries);
    std::ranges::stable_sort(entries,
                             [&](const RunEntry& one, const RunEntry& other) { return order.before(one, other); });
    if (arguments.has("reverse"))
        std::ranges::reverse(entries);
    return entries;
}

int runRunsCommand(const Arguments& arguments) {
    const QFileInfo folder(arguments.operand());
    if (!folder.isDir() || !folder.isReadable())
        throw InputError(arguments.operand(),
                         folder.isDir() ? QObject::tr("it cannot be read") : QObject::tr("there is no such folder"));
    const QString csv = arguments.optionalOutput("csv");

    const QList<RunEntry> entries = listRuns(arguments);
    if (!csv.isEmpty())
        writeRunsCsv(entries, csv, arguments.has("decimal-comma") ? CsvDialect::DecimalComma : CsvDialect::Standard);
    if (arguments.has("json")) {
        QJsonArray runs;
        for (const RunEntry& entry : entries)
            runs << jsonOfEntry(entry, arguments.operand());
        print(QJsonObject{{"runs", runs}});
    } else if (csv.isEmpty()) {
        printRuns(entries, arguments.has("compare"));
    }
    return kExitDone;
}

const CommandEntry kRunsEntry([] {
    return Command{
        "runs",
        "FOLDER",
        QObject::tr("Lists a folder's runs, with their details, verdicts and figures.\nThe verdicts are those that the "
                    "runs stored, unless --check is given."),
        "dynoaid runs ~/Documents/dynoaid --filter \"wltc date>=2026-03 rmsse>0.5\" --sort driver",
        {{"filter", QObject::tr("Words that a run must have, or COLUMN:TEXT, COLUMN=TEXT, COLUMN>VALUE."), "TEXT"},
         {"sort", QObject::tr("By that column. By default, the oldest first."), "COLUMN"},
         {"reverse", QObject::tr("Turns the order round.")},
         {"check", QObject::tr("Checks each run's seal and judges it anew, which takes longer.")},
         {"compare", QObject::tr("Prints their figures side by side, with mean and spread.")},
         {"csv", QObject::tr("Writes every column to this file, or with - to standard output."), "OUT"},
         {"decimal-comma", QObject::tr("Semicolons and decimal commas, for spreadsheets that expect them.")},
         {"json", QObject::tr("Prints the table as JSON.")}},
        runRunsCommand};
});

} // namespace
} // namespace dynoaid
