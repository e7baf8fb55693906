#include "core/draft/chain_draft.h"

#include "core/profile/chain_parts.h"
#include "core/profile/events.h"
#include "core/profile/library.h"
#include "core/table/csv_writer.h"

#include <QDir>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// The cell as it is, unless it names a file.
QString wholePath(const Table& table, const QString& column, const QString& name) {
    if (column == "rules")
        return rulesNamedIn(table, name);
    const QString beside = QDir::cleanPath(QFileInfo(table.file).absoluteDir().absoluteFilePath(name));
    const bool file = column == "profile" && !name.isEmpty() && !builtInProfileNames().contains(name) &&
                      !table.file.startsWith(':') && QFileInfo(beside).isFile();
    return file ? beside : name;
}

QByteArray chainCell(const QString& column, const QString& text, const QString& folder) {
    if (column == "profile" || column == "rules")
        return csvCell(namedFrom(folder, text));
    const double number = namesText(column)         ? kNoValue
                          : column.endsWith("_s")   ? typedSeconds(text)
                          : column.endsWith("_kmh") ? typedSpeed(text, SpeedUnit::Kmh)
                                                    : typedNumber(text);
    return std::isnan(number) ? csvCell(text) : draftNumber(number).toUtf8();
}

} // namespace

Draft emptyTestDraft() {
    return {.kind = Draft::Kind::Test,
            .columns = {"profile", "repeat", "until", "role", "rules", "hold", "hold_min_s", "hold_max_s", "breaks"}};
}

Draft draftOfChain(const Table& table) {
    const QStringList keys{"title", "source", "rules", "repeat"};
    Draft draft = emptyTestDraft();
    draft.title = keyOf(table, "title");
    draft.source = keyOf(table, "source");
    draft.rounds = std::max(1, noteOf(table, "repeat").toInt());
    draft.rules = rulesOfWholeChain(table);
    const Column* loneRules = hasLoneRules(table) ? table.find("rules") : nullptr;
    for (const QString& note : table.notes)
        if (!note.isEmpty() && !note.startsWith("sep=") &&
            !keys.contains(note.section(':', 0, 0).trimmed(), Qt::CaseInsensitive))
            draft.notes << note;
    draft.insertRows(0, DraftRows(qsizetype(table.rowCount())));
    for (const Column& column : table.columns) {
        const auto usual =
            std::ranges::find_if(draft.columns, [&](const QString& name) { return sameName(name, column.name); });
        const qsizetype index = usual - draft.columns.begin();
        if (!column.named || sameName(column.name, "title") || sameName(column.name, "source"))
            continue;
        if (index == draft.columns.size())
            draft.columns << column.name;
        for (size_t row = 0; row < table.rowCount(); ++row) {
            const QString text = std::isnan(column.values[row])
                                     ? wholePath(table, draft.columns[index], column.textAt(row))
                                     : draftNumber(column.values[row]);
            draft.setCell(qsizetype(row), index, &column == loneRules && text == draft.rules ? QString() : text);
        }
    }
    return draft;
}

ChainText chainTextOf(const Draft& draft, const QString& folder) {
    QStringList notes;
    for (const auto& [key, value] : {std::pair<QString, QString>{"title", draft.title},
                                     {"source", draft.source},
                                     {"rules", namedFrom(folder, draft.rules)},
                                     {"repeat", draft.rounds > 1 ? QString::number(draft.rounds) : QString()}})
        if (!value.isEmpty())
            notes << key + ": " + value;
    QList<QByteArray> lines;
    for (const QString& note : notes + draft.notes)
        lines << "# " + note.simplified().toUtf8();

    // With roles, a lone cell of rules is for its own row.
    std::vector<qsizetype> used;
    for (qsizetype column = 0; column < draft.columns.size(); ++column)
        if (draft.columns[column] == "profile" || draft.columns[column] == "role" ||
            std::ranges::any_of(draft.rows, [&](const QStringList& row) { return !row.value(column).isEmpty(); }))
            used.push_back(column);
    for (qsizetype row = -1; row < draft.rows.size(); ++row) {
        QList<QByteArray> cells;
        for (const qsizetype column : used)
            cells << (row < 0 ? csvCell(draft.columns[column])
                              : chainCell(draft.columns[column], draft.cell(row, column).simplified(), folder));
        lines << cells.join(',');
    }
    return {lines.join('\n') + '\n', lines.size() - draft.rows.size() + 1};
}

QString namedFrom(const QString& folder, const QString& nameOrPath) {
    if (!QDir::isAbsolutePath(nameOrPath))
        return nameOrPath;
    // A bare name might be taken for a built-in's, or for the start of a comment.
    const QString relative = QDir(folder).relativeFilePath(nameOrPath);
    return relative.contains('.') && !relative.startsWith('#') && !relative.startsWith('%') ? relative
                                                                                            : "./" + relative;
}

} // namespace dynoaid
