// Reads the sheets of an xlsx workbook as text with tabs, a line for each row, for the same reader as any other table.
#pragma once

#include <QString>

#include <vector>

namespace dynoaid {

struct Sheet {
    QString name;
    QByteArray text;
};

bool looksLikeWorkbook(const QByteArray& bytes);
/// The sheets that are not hidden. Throws an InputError. `file` is for messages.
std::vector<Sheet> readWorkbook(const QByteArray& bytes, const QString& file);

} // namespace dynoaid
