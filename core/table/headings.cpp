#include "core/table/headings.h"

#include "core/table/header.h"
#include "core/table/row_scanner.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>

namespace dynoaid {
namespace {

/// How far above the data the names may stand.
constexpr size_t kHeadingRows = 7;

QString withoutCommentMark(QString text) {
    static const QRegularExpression kMark("^(#+|%+|//+) ?");
    return text.remove(kMark);
}

/// The row as a line of text, less the quotes and padding that a spreadsheet adds on saving it.
QString noteOf(const SampleRow& row, char separator) {
    static const QRegularExpression kPadding("[,; ]+$");
    const bool quoted = row.raw.starts_with('"') || separator == '\t';
    const QString text = quoted ? row.cellTexts().join(separator == ',' ? ", " : " ") : cellText(row.raw);
    return withoutCommentMark(text).remove(kPadding);
}

bool holds(const QStringList& names, Quantity quantity) {
    return std::ranges::any_of(names, [&](const QString& name) { return understandHeader(name).quantity == quantity; });
}

/// "Time", "(s)", "Speed", "(mph)" are two headers.
QStringList withUnitsJoined(const QStringList& pieces) {
    QStringList names;
    for (const QString& piece : pieces) {
        const bool belongs = isUnit(piece) || piece == "in" || piece.startsWith('(') || piece.startsWith('[');
        if (belongs && !names.isEmpty())
            names.last() += ' ' + piece;
        else if (!piece.isEmpty())
            names << piece;
    }
    return names;
}

/// "Test Time, secs Target Speed, mph" is two headers.
QStringList cutAfterUnits(const QStringList& words) {
    QStringList names;
    bool complete = true;
    for (const QString& word : words) {
        if (complete)
            names << word;
        else
            names.last() += ' ' + word;
        complete = isUnit(word) || word.endsWith(')') || word.endsWith(']');
    }
    return names;
}

/// Other ways to split a header that is not separated as its data are.
std::vector<QStringList> otherSplits(const SampleRow& row, char separator) {
    static const QRegularExpression kGap("\\s*\\t\\s*| {2,}");
    static const QRegularExpression kPunctuation(" *[,;] *");
    const QString note = noteOf(row, separator);
    const QString raw = QString::fromUtf8(row.raw.data(), qsizetype(row.raw.size()));
    const QStringList words = note.split(' ', Qt::SkipEmptyParts);
    return {withoutCommentMark(raw.trimmed()).split(kGap, Qt::SkipEmptyParts),
            note.split(kPunctuation),
            withUnitsJoined(note.split(kPunctuation)),
            cutAfterUnits(words),
            withUnitsJoined(words),
            words};
}

/// The row's cells, one for each column. Empty if it is a title or a remark.
QStringList headingCells(const SampleRow& row, char separator, qsizetype width) {
    constexpr size_t kLongestToSplit = 2000;
    static const QRegularExpression kModelicaTable(R"(^(double|float) \w+ ?\(\d+, ?\d+\))");
    if (noteOf(row, separator).contains(kModelicaTable))
        return {};
    QStringList cells = row.cellTexts();
    if (row.comment && (cells.first() != "#" || separator == ' ')) {
        cells.first() = withoutCommentMark(cells.first());
        if (cells.first().isEmpty())
            cells.removeFirst();
        // "# title: Time, speed" is a key with its value.
        if (cells.value(0).contains(':'))
            return {};
    }
    if (cells.size() == width)
        return cells;
    const bool wellSplit = separator != ' ' && row.paddedWidth > 1 && (cells.size() > 1 || isUnit(cells.value(0)));
    if (wellSplit && cells.size() > width && withUnitsJoined(cells).size() == width &&
        row.raw.find(", ") != std::string_view::npos)
        return withUnitsJoined(cells);
    if (wellSplit && separator == '\t' && qsizetype(row.texts) == width) {
        cells.removeAll(QString());
        return cells;
    }
    if (!wellSplit && row.raw.size() < kLongestToSplit)
        for (const QStringList& split : otherSplits(row, separator))
            if (split.size() == width && (holds(split, Quantity::Time) || holds(split, Quantity::Distance)))
                return split;
    const bool plainNames = separator == ' ' && holds(cells, Quantity::Time) && cells.size() == width - 1;
    return (wellSplit && (!row.comment || holds(cells, Quantity::Time))) || plainNames ? cells : QStringList();
}

bool areUnits(const QStringList& cells) {
    const auto units =
        std::ranges::count_if(cells, [](const QString& cell) { return isUnit(cell) || cell.endsWith(']'); });
    const auto names = std::ranges::count_if(cells, [](const QString& cell) {
        constexpr int kLongestSymbol = 3;
        const Quantity quantity = understandHeader(cell).quantity;
        return (quantity == Quantity::Time || quantity == Quantity::Speed) && !isUnit(cell) &&
               (plainWords(cell).size() > kLongestSymbol || !cell.endsWith(']'));
    });
    return units > 0 && names == 0;
}

/// How well a row would do as the names. 0 if not at all.
int meritAsNames(const SampleRow& row, const QStringList& cells) {
    if (cells.isEmpty())
        return 0;
    const int known = int(holds(cells, Quantity::Time)) + int(holds(cells, Quantity::Speed));
    if (known == 0 && (row.comment || row.numbers > 0))
        return 0;
    return areUnits(cells) ? 1 : 2 + known;
}

/// Where cycles stand side by side under the same headers, the row above tells them apart.
void addGroupNames(QStringList& names, const QStringList& groups) {
    const QStringList plain = names;
    QString group;
    for (qsizetype i = 0; i < names.size(); ++i) {
        group = groups.value(i).isEmpty() ? group : groups[i];
        if (!group.isEmpty() && !plain[i].isEmpty() && plain.count(plain[i]) > 1)
            names[i] = group + ' ' + plain[i];
    }
}

/// Modelica tables describe their columns in comments: "column 2 - desired speed [km/h]".
QStringList namesInNotes(const QStringList& notes, qsizetype width) {
    static const QRegularExpression kColumn("^ *col(?:umn)? ?(\\d+) ?[-:=] ?(.+)",
                                            QRegularExpression::CaseInsensitiveOption);
    QStringList names;
    for (const QString& note : notes) {
        const auto match = kColumn.match(note);
        const int number = match.captured(1).toInt();
        if (number >= 1 && number <= width) {
            names.resize(width);
            names[number - 1] = match.captured(2);
        }
    }
    return names;
}

/// R writes row numbers without a header for them.
bool startsWithRowNumbers(const Layout& layout, size_t names) {
    for (size_t i = 0; i < layout.data.size(); ++i) {
        const std::vector<double>& values = layout.data[i].values;
        if (values.size() != names + 1 || values.size() < 2)
            return false;
        if (i > 0 && !(values[0] == layout.data[i - 1].values[0] + 1 && values[1] > layout.data[i - 1].values[1]))
            return false;
    }
    return layout.separator != ',' && layout.data.size() > 2;
}

qsizetype dataWidth(const Layout& layout) {
    size_t width = 0;
    for (const SampleRow& row : layout.data)
        if (row.numbers > 0 && (layout.separator != ' ' || width == 0))
            width = std::max(width, row.cells.size());
    return qsizetype(std::max<size_t>(width, 1));
}

void addUnits(Headings& headings, const QStringList& cells) {
    const bool units = areUnits(cells);
    for (qsizetype i = 0; i < std::min(cells.size(), headings.names.size()); ++i) {
        if (units || isUnit(cells[i]))
            headings.units[i] += ' ' + cells[i];
        else if (headings.names[i].isEmpty())
            headings.names[i] = cells[i];
    }
}

/// Some loggers give the units well above the names, in a row that has a label in the column of the times.
void addLabelledUnits(Headings& headings, const std::vector<SampleRow>& rows) {
    static constexpr std::array<std::string_view, 1> kLabels{"Y_Unit_Label"}; // LabVIEW's.
    for (const SampleRow& row : rows)
        if (!row.cells.empty() && std::ranges::find(kLabels, row.cells.front()) != kLabels.end())
            for (size_t i = 1; i < std::min(row.cells.size(), size_t(headings.units.size())); ++i)
                headings.units[qsizetype(i)] += ' ' + cellText(row.cells[i]);
}

} // namespace

Headings readHeadings(const Layout& layout) {
    const qsizetype width = dataWidth(layout);
    const std::vector<SampleRow>& rows = layout.above;
    const auto cellsOf = [&](size_t i) { return headingCells(rows[i], layout.separator, width); };
    size_t best = rows.size();
    int bestMerit = 1;
    for (size_t i = std::max(layout.firstHeading, rows.size() - std::min(rows.size(), kHeadingRows)); i < rows.size();
         ++i) {
        const int merit = meritAsNames(rows[i], cellsOf(i));
        // Of two rows that are as good, the nearer counts, unless it is only a comment.
        if (merit > bestMerit || (merit == bestMerit && (best == rows.size() || !rows[i].comment))) {
            best = i;
            bestMerit = merit;
        }
    }

    Headings headings;
    for (size_t i = 0; i < rows.size(); ++i)
        if (i != best)
            headings.notes << noteOf(rows[i], layout.separator);
    if (best == rows.size()) {
        headings.names = namesInNotes(headings.notes, width);
        headings.units.resize(headings.names.size());
        return headings;
    }
    headings.names = cellsOf(best);
    headings.namesRow = rows[best].raw;
    if (qsizetype(rows[best].cells.size()) == headings.names.size() && layout.separator != ' ')
        headings.names.resize(std::max(headings.names.size(), std::min(width, qsizetype(rows[best].paddedWidth))));
    if (startsWithRowNumbers(layout, size_t(headings.names.size())))
        headings.names.prepend(QString());
    headings.units.resize(headings.names.size());
    if (best > 0 && !rows[best - 1].comment && layout.separator != ' ')
        addGroupNames(headings.names, rows[best - 1].cellTexts());
    for (size_t i = best + 1; i < rows.size(); ++i)
        addUnits(headings, cellsOf(i));
    addLabelledUnits(headings, rows);
    return headings;
}

} // namespace dynoaid
