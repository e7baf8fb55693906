#include "core/draft/draft.h"

#include "core/base/error.h"
#include "core/table/cell_number.h"
#include "core/table/header.h"

#include <QObject>

#include <cmath>
#include <optional>

namespace dynoaid {
namespace {

struct TypedCell {
    double value = kNoValue;
    bool clock = false;
    QString unit;
};

TypedCell typedCell(const QString& text) {
    const QByteArray bytes = text.trimmed().toUtf8();
    CellNumber number;
    if (!readNumber({bytes.constData(), size_t(bytes.size())}, number))
        return {};
    return {number.value, number.clockParts != 0,
            QString::fromLatin1(number.unit.data(), qsizetype(number.unit.size()))};
}

} // namespace

void Draft::setCell(qsizetype row, qsizetype column, const QString& text) {
    if (cell(row, column) == text)
        return;
    rows[row].resize(std::max(rows[row].size(), column + 1));
    rows[row][column] = text;
}

void Draft::insertRows(qsizetype at, const DraftRows& added) {
    if (rows.size() + added.size() > kMostDraftRows)
        throw InputError(
            QObject::tr(
                "The editor takes %L1 rows at most, and this would be %L2. Open it as a log, which can be thinned.")
                .arg(kMostDraftRows)
                .arg(rows.size() + added.size()));
    rows = rows.first(at) + added + rows.sliced(at);
}

QString draftNumber(double value) {
    constexpr int kDigits = 12;
    return std::isnan(value) ? QString() : QString::number(value + 0.0, 'g', kDigits);
}

double typedSeconds(const QString& text) {
    const TypedCell cell = typedCell(text);
    return cell.unit.isEmpty() ? cell.value
                               : cell.value * (understandHeader(cell.unit).quantity == Quantity::Time
                                                   ? understandHeader(cell.unit).secondsPerUnit
                                                   : kNoValue);
}

double typedSpeed(const QString& text, SpeedUnit unit) {
    const TypedCell cell = typedCell(text);
    const std::optional<SpeedUnit> typed = cell.unit.isEmpty() ? unit : understandHeader(cell.unit).speedUnit;
    return cell.clock || !typed ? kNoValue : cell.value * (kmhPer(*typed) / kmhPer(unit));
}

double typedNumber(const QString& text) {
    const TypedCell cell = typedCell(text);
    return cell.clock || !(cell.unit.isEmpty() || cell.unit == "%") ? kNoValue : cell.value;
}

} // namespace dynoaid
