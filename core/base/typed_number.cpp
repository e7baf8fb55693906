#include "core/base/typed_number.h"

#include "core/base/error.h"
#include "core/base/numbers.h"

#include <QLocale>
#include <QObject>
#include <QRegularExpression>

#include <cmath>

namespace dynoaid {

double typedNumber(const QString& text, const QString& name) {
    const QString typed = text.trimmed().replace(u'−', '-');
    if (typed.isEmpty())
        return kNoValue;
    static const QRegularExpression kThousands(R"(^[-+]?[1-9]\d{0,2},\d{3}$)");
    if (typed.contains(kThousands))
        throw InputError(QObject::tr("%1 is unclear: type %2 or %3, not %4")
                             .arg(name, QString(typed).remove(','), QString(typed).replace(',', '.'), inQuotes(typed)));
    bool read = false;
    const double value = QString(typed).replace(',', '.').toDouble(&read);
    if (!read || !std::isfinite(value))
        throw InputError(QObject::tr("%1 must be a number such as 0.25 or 0,25, not %2").arg(name, inQuotes(typed)));
    return value;
}

QString numberText(double value) {
    if (std::isnan(value))
        return {};
    const bool plain = value == 0 || (std::abs(value) >= 1e-6 && std::abs(value) < 1e12);
    return QString::number(value + 0.0, plain ? 'f' : 'g', QLocale::FloatingPointShortest);
}

} // namespace dynoaid
