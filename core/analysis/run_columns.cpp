#include "core/analysis/run_columns.h"

#include "core/analysis/run_export.h"
#include "core/base/error.h"
#include "core/base/suggest.h"
#include "core/base/typed_number.h"
#include "core/verdict/finding_text.h"

#include <QObject>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>
#include <compare>

namespace dynoaid {
namespace {

/// Each run of digits is led by its length, which makes the order of the alphabet that of the numbers.
QString sortKeyOf(const QString& text) {
    QString key;
    for (qsizetype at = 0; at < text.size();) {
        qsizetype end = at;
        while (end < text.size() && text[end].isDigit())
            ++end;
        if (end == at) {
            key += text[at++].toCaseFolded();
            continue;
        }
        while (at + 1 < end && text[at] == '0')
            ++at;
        key += QChar(u'0' + char16_t(std::min<qsizetype>(end - at, 40)));
        key += QStringView(text).sliced(at, end - at);
        at = end;
    }
    return key;
}

RunColumn figureColumn(const QString& key, const QString& title, int decimals) {
    return {key, title,
            [=](const RunEntry& entry) {
                return std::isnan(entry.figure(key)) ? QString() : figureText(entry.figure(key), decimals);
            },
            [=](const RunEntry& entry) { return entry.figure(key); }, decimals};
}

RunColumn detailColumn(const Detail& detail) {
    RunColumn column{detail.key, detail.label,
                     [key = detail.key](const RunEntry& entry) { return entry.details.value(key); }};
    if (detail.type == Detail::Type::Number)
        column.number = [key = detail.key](const RunEntry& entry) {
            bool read = false;
            const double value = entry.details.value(key).toDouble(&read);
            return read ? value : kNoValue;
        };
    return column;
}

QString sealCell(const RunEntry& entry) {
    if (!entry.seal)
        return entry.state == RunEntry::State::Running || entry.state == RunEntry::State::Unreadable
                   ? QString()
                   : QObject::tr("not checked");
    return *entry.seal == Seal::State::Intact   ? QObject::tr("intact")
           : *entry.seal == Seal::State::Broken ? QObject::tr("BROKEN")
                                                : QObject::tr("none");
}

QString correctionsCell(const RunEntry& entry) {
    QStringList sentences;
    for (const Correction& correction : entry.corrections)
        sentences << sentenceOf(correction);
    return sentences.join('\n');
}

std::vector<RunColumn> makeRunColumns() {
    std::vector<RunColumn> columns{
        {"started", QObject::tr("Started"), [](const RunEntry& entry) { return dateText(entry.startedAt); }},
        detailColumn(*findDetail("test_number")),
        {"profile", QObject::tr("Test"), [](const RunEntry& entry) { return entry.title; }},
        detailColumn(*findDetail("vehicle")),
        detailColumn(*findDetail("driver")),
        {"verdict", QObject::tr("Verdict"), [](const RunEntry& entry) { return wordFor(entry.state); }},
        {"seal", QObject::tr("Seal"), sealCell},
        figureColumn("excursion_count", QObject::tr("Excursions"), 0),
        figureColumn("rmsse_kmh", QObject::tr("RMSSE, km/h"), 3),
        figureColumn("iwr", QObject::tr("IWR, %"), 2),
        {"marks", QObject::tr("Marks"), [](const RunEntry& entry) { return entry.marks.join(", "); }},
        figureColumn("ascr", QObject::tr("ASCR, %"), 2),
        figureColumn("dr", QObject::tr("DR, %"), 2),
        figureColumn("er", QObject::tr("ER, %"), 2),
        figureColumn("eer", QObject::tr("EER, %"), 2),
        figureColumn("distance_km", QObject::tr("Driven, km"), 3)};
    for (const Detail& detail : knownDetails())
        if (std::ranges::count(columns, detail.key, &RunColumn::key) == 0)
            columns.push_back(detailColumn(detail));
    columns.push_back(
        {"reasons", QObject::tr("Why not valid"), [](const RunEntry& entry) { return entry.reasons.join('\n'); }});
    columns.push_back({"corrections", QObject::tr("Corrected"), correctionsCell});
    columns.push_back({"file", QObject::tr("File"), [](const RunEntry& entry) { return entry.file.section('/', -1); }});
    return columns;
}

const RunColumn* findRunColumn(const QString& typed) {
    static const QMap<QString, QString> kOtherKeys{
        {"date", "started"}, {"test", "profile"}, {"number", "test_number"}, {"excursions", "excursion_count"}};
    const QString key = kOtherKeys.value(typed.toLower(), typed.toLower());
    const auto found = std::ranges::find_if(runColumns(), [&](const RunColumn& column) {
        return column.key == key || (column.number && column.key.section('_', 0, 0) == key);
    });
    return found == runColumns().end() ? nullptr : &*found;
}

/// Not valid for any word but "today" and "yesterday".
QDate dayNamed(const QString& word) {
    const qsizetype daysAgo = QStringList{QObject::tr("today"), QObject::tr("yesterday")}.indexOf(word.toLower());
    return daysAgo < 0 ? QDate() : QDate::currentDate().addDays(-daysAgo);
}

/// A test is known by its name as well as by its title.
bool hasText(const RunColumn& column, const RunEntry& entry, const QString& text) {
    return column.text(entry).contains(text, Qt::CaseInsensitive) ||
           (column.key == "profile" && entry.profile.contains(text, Qt::CaseInsensitive));
}

} // namespace

bool RunColumn::before(const RunEntry& one, const RunEntry& other) const {
    if (key == "started")
        return one.startedAt < other.startedAt;
    if (!number)
        return sortKeyOf(text(one)) < sortKeyOf(text(other));
    const double mine = number(one), theirs = number(other);
    return mine < theirs || (std::isnan(mine) && !std::isnan(theirs));
}

const std::vector<RunColumn>& runColumns() {
    static const std::vector<RunColumn> kColumns = makeRunColumns();
    return kColumns;
}

const RunColumn& runColumn(const QString& key) {
    if (const RunColumn* column = findRunColumn(key))
        return *column;
    QStringList keys{"date", "test", "rmsse", "excursions"};
    for (const RunColumn& column : runColumns())
        keys << column.key;
    throw InputError(QObject::tr("The table of runs has no column %1.").arg(inQuotes(key)) + didYouMean(key, keys));
}

RunFilter::RunFilter(const QString& typed) {
    static const QRegularExpression kWord(R"((?:"[^"]*"?|[^\s"])+)"),
        kRelation(R"(^([A-Za-z_]+)(:|!=|<=|>=|=|<|>)(.*)$)"), kLoose(R"((?<=\w)\s*(!=|<=|>=|<|>)\s*)");
    const QString notValid = verdictWord(false);
    QStringList words;
    for (const QRegularExpressionMatch& word : kWord.globalMatch(QString(typed).replace(kLoose, "\\1"))) {
        words << word.captured();
        if (words.size() > 1 &&
            words.last(2).join(' ').section(':', -1).section('=', -1).compare(notValid, Qt::CaseInsensitive) == 0) {
            const QString second = words.takeLast();
            words.back() += ' ' + second;
        }
    }
    for (const QString& word : std::as_const(words)) {
        Term term{nullptr, ":", QString(word).remove('"')};
        if (const auto match = kRelation.match(word);
            match.hasMatch() && (match.captured(2) != ":" || findRunColumn(match.captured(1))))
            term = {&runColumn(match.captured(1)), match.captured(2), match.captured(3).remove('"')};
        if (const QDate day = dayNamed(term.text); day.isValid() && (!term.column || term.column->key == "started"))
            term = {&runColumn("started"), term.relation, day.toString(Qt::ISODate)};
        // "Not valid" holds the word too.
        if (term.relation == ":" && (!term.column || term.column->key == "verdict") &&
            term.text.compare(verdictWord(true), Qt::CaseInsensitive) == 0)
            term = {&runColumn("verdict"), "=", term.text};
        if (term.column && term.column->number)
            term.number = typedNumber(term.text, inQuotes(term.column->title));
        if (!term.text.isEmpty() || term.relation.endsWith('='))
            terms_.push_back(term);
    }
}

bool RunFilter::holds(const Term& term, const RunEntry& entry) {
    const RunColumn* column = term.column;
    if (!column)
        return std::ranges::any_of(runColumns(), [&](const RunColumn& any) {
            return any.decimals < 0 && any.key != "seal" && hasText(any, entry, term.text);
        });
    if (term.relation == ":" && !column->number)
        return hasText(*column, entry, term.text);

    const bool equality = term.relation == ":" || term.relation == "=" || term.relation == "!=";
    const QString cell = column->text(entry);
    std::partial_ordering order = std::partial_ordering::unordered;
    if (cell.isEmpty() || term.text.isEmpty())
        order = cell == term.text && equality ? std::partial_ordering::equivalent : order;
    else if (column->number) // Equal is what looks so.
        order = (equality ? cell.toDouble() : column->number(entry)) <=> term.number;
    else if (column->key == "started" || column->key == "calibrated") // A month stands for all its days.
        order = cell.left(term.text.size()).compare(term.text) <=> 0;
    else if (column->key == "profile" && entry.profile.compare(term.text, Qt::CaseInsensitive) == 0)
        order = std::partial_ordering::equivalent;
    else
        order = sortKeyOf(cell).compare(sortKeyOf(term.text)) <=> 0;

    if (equality)
        return std::is_eq(order) != (term.relation == "!=");
    return (term.relation.endsWith('=') && std::is_eq(order)) ||
           (term.relation.startsWith('<') ? std::is_lt(order) : std::is_gt(order));
}

bool RunFilter::passes(const RunEntry& entry) const {
    return std::ranges::all_of(terms_, [&](const Term& term) { return holds(term, entry); });
}

void writeRunsCsv(const QList<RunEntry>& entries, const QString& file, CsvDialect dialect) {
    refuseRunAsOutput(file);
    CsvWriter csv(file, dialect);
    for (const RunColumn& column : runColumns())
        csv.text(column.key);
    csv.endRow();
    for (const RunEntry& entry : entries) {
        for (const RunColumn& column : runColumns())
            column.number ? csv.number(column.number(entry)) : csv.text(column.text(entry).simplified());
        csv.endRow();
    }
    csv.commit();
}

} // namespace dynoaid
