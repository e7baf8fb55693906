#include "core/analysis/text_table.h"

#include <QObject>

#include <algorithm>

namespace dynoaid {

QStringList linesOf(const TextTable& table, qsizetype mostRows) {
    QList<QStringList> rows = table.rows.mid(0, mostRows);
    if (!table.header.isEmpty())
        rows.prepend(table.header);
    QStringList lines(rows.size());
    for (int column = 0; column < rows.value(0).size(); ++column) {
        qsizetype width = 0;
        for (const QStringList& row : rows)
            width = std::max(width, row[column].simplified().size());
        for (qsizetype i = 0; i < rows.size(); ++i) {
            const QString cell = rows[i][column].simplified();
            lines[i] +=
                "  " + (table.figureColumns.contains(column) ? cell.rightJustified(width) : cell.leftJustified(width));
        }
    }
    for (QString& line : lines)
        while (line.endsWith(' '))
            line.chop(1);
    if (table.rows.size() > mostRows)
        lines << QObject::tr("  and %1 more").arg(table.rows.size() - mostRows);
    return lines;
}

} // namespace dynoaid
