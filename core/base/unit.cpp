#include "core/base/unit.h"

#include "core/base/error.h"
#include "core/base/suggest.h"

#include <QMap>
#include <QObject>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace dynoaid {
namespace {

constexpr qsizetype kLongestUnit = 64;

QMap<QString, Unit> makeUnitTable() {
    QMap<QString, Unit> table;
    const auto add = [&](const QString& names, double factor, const Dimension& dimension) {
        for (const QString& name : names.split(' '))
            table[name] = {factor, dimension};
    };
    // Only prefixes that a test cell uses, so that no abbreviation is taken for a prefixed unit.
    const auto addPrefixed = [&](const QString& name, const QString& prefixes, double factor, const Dimension& d) {
        const QMap<QChar, double> scales{{u'µ', 1e-6}, {u'μ', 1e-6}, {u'u', 1e-6}, {u'm', 1e-3},
                                         {u'c', 1e-2}, {u'h', 1e2},  {u'k', 1e3},  {u'M', 1e6}};
        add(name, factor, d);
        for (const QChar prefix : prefixes)
            add(prefix + name, factor * scales[prefix], d);
    };
    const Dimension one, m{{1}}, kg{{0, 1}}, s{{0, 0, 1}}, ampere{{0, 0, 0, 1}};
    const Dimension newton = kg * m / s / s, watt = newton * m / s;
    constexpr double turn = 2 * std::numbers::pi, poundForce = 4.4482216152605;

    add("1 rad count counts pulse pulses", 1, one);
    add("% pct", 0.01, one);
    add("ppm", 1e-6, one);
    add("deg °", turn / 360, one);
    add("rev", turn, one);
    addPrefixed("m", "µμumck", 1, m);
    add("in", 0.0254, m);
    add("ft", 0.3048, m);
    add("mi", 1609.344, m);
    addPrefixed("g", "mk", 1e-3, kg);
    add("t", 1000, kg);
    add("lb", 0.45359237, kg);
    addPrefixed("s", "µμum", 1, s);
    add("min", 60, s);
    add("h", 3600, s);
    addPrefixed("Hz", "k", 1, one / s);
    add("rpm", turn / 60, one / s);
    add("kmh kph", 1000.0 / 3600, m / s);
    add("mph", 1609.344 / 3600, m / s);
    add("mps", 1, m / s);
    addPrefixed("N", "k", 1, newton);
    add("lbf", poundForce, newton);
    addPrefixed("Nm", "k", 1, newton * m);
    addPrefixed("J", "kM", 1, newton * m);
    addPrefixed("Wh", "k", 3600, newton * m);
    addPrefixed("W", "mkM", 1, watt);
    add("hp", 550 * 0.3048 * poundForce, watt);
    addPrefixed("Pa", "hkM", 1, newton / m / m);
    addPrefixed("bar", "m", 1e5, newton / m / m);
    add("psi", poundForce / (0.0254 * 0.0254), newton / m / m);
    addPrefixed("l", "m", 1e-3, m.pow(3));
    addPrefixed("L", "m", 1e-3, m.pow(3));
    addPrefixed("A", "µμumk", 1, ampere);
    addPrefixed("Ah", "m", 3600, ampere * s);
    addPrefixed("V", "µμumk", 1, watt / ampere);
    addPrefixed("ohm", "mk", 1, watt / ampere / ampere);
    addPrefixed("Ω", "mk", 1, watt / ampere / ampere);
    add("K", 1, {{0, 0, 0, 0, 1}});
    add("degC °C", 1, {{0, 0, 0, 0, 0, 1}});
    add("degF °F", 1, {{0, 0, 0, 0, 0, 0, 1}});
    return table;
}

class UnitParser {
public:
    explicit UnitParser(const QString& text) : original_(text), text_(text.trimmed()) {
        text_.replace(u'²', "^2").replace(u'³', "^3").replace(u'·', '*');
    }

    Unit parse() {
        if (original_.size() > kLongestUnit)
            throw InputError(QObject::tr("a unit may have at most %1 characters.").arg(kLongestUnit));
        if (text_.isEmpty())
            return {};
        const Unit unit = product();
        if (at_ < text_.size() || !std::isnormal(unit.factor))
            throw malformed();
        return unit;
    }

private:
    bool take(QChar c) {
        while (at_ < text_.size() && text_[at_].isSpace())
            ++at_;
        const bool there = at_ < text_.size() && text_[at_] == c;
        at_ += there ? 1 : 0;
        return there;
    }

    QString take(const QRegularExpression& pattern) {
        QString found =
            pattern.match(text_, at_, QRegularExpression::NormalMatch, QRegularExpression::AnchorAtOffsetMatchOption)
                .captured();
        at_ += found.size();
        return found;
    }

    Unit product() {
        Unit unit = power();
        bool divided = false;
        while (true) {
            if (take('/')) {
                unit = unit * power().pow(-1);
                divided = true;
            } else if (at_ == text_.size() || text_[at_] == ')') {
                return unit;
            } else if (divided) {
                throw InputError(QObject::tr("the unit %1 can be read in two ways. Use brackets, as in \"V/(m*s)\".")
                                     .arg(inQuotes(original_)));
            } else {
                take('*');
                unit = unit * power();
            }
        }
    }

    Unit power() {
        static const QRegularExpression exponent("-?[0-9]{1,2}(\\.[0-9]+)?");
        const Unit base = atom();
        if (!take('^'))
            return base;
        const QString digits = take(exponent);
        if (digits.isEmpty())
            throw malformed();
        return base.pow(digits.toDouble());
    }

    Unit atom() {
        static const QMap<QString, Unit> table = makeUnitTable();
        static const QRegularExpression word("[^\\s*/^()]+");
        if (take('(')) {
            const Unit inner = product();
            if (!take(')'))
                throw malformed();
            return inner;
        }
        const QString name = take(word);
        if (name.isEmpty())
            throw malformed();
        if (!table.contains(name)) {
            const QString mend = didYouMean(name, table.keys());
            throw InputError(QObject::tr("%1 is not a known unit.").arg(inQuotes(name)) +
                             (mend.isEmpty() ? QObject::tr(" Use symbols, such as V, km/h or m/s^2.") : mend));
        }
        return table[name];
    }

    InputError malformed() const {
        return InputError(QObject::tr("%1 cannot be read as a unit. Write it like \"km/h\", \"V*s\" or \"m/s^2\".")
                              .arg(inQuotes(original_)));
    }

    QString original_;
    QString text_;
    qsizetype at_ = 0;
};

struct NamedQuantity {
    const char* unit;
    const char* name;
};

const NamedQuantity* quantityOf(const Dimension& dimension) {
    static constexpr std::array<NamedQuantity, 14> quantities{
        {{"km/h", QT_TRANSLATE_NOOP("QObject", "a speed")},
         {"km^2/h^2", QT_TRANSLATE_NOOP("QObject", "a speed squared")},
         {"m/s^2", QT_TRANSLATE_NOOP("QObject", "an acceleration")},
         {"m", QT_TRANSLATE_NOOP("QObject", "a length")},
         {"s", QT_TRANSLATE_NOOP("QObject", "a time")},
         {"kg", QT_TRANSLATE_NOOP("QObject", "a mass")},
         {"1/s", QT_TRANSLATE_NOOP("QObject", "a rate")},
         {"V", QT_TRANSLATE_NOOP("QObject", "a voltage")},
         {"V^2", QT_TRANSLATE_NOOP("QObject", "a voltage squared")},
         {"A", QT_TRANSLATE_NOOP("QObject", "a current")},
         {"N", QT_TRANSLATE_NOOP("QObject", "a force")},
         {"N*m", QT_TRANSLATE_NOOP("QObject", "a torque or an energy")},
         {"kW", QT_TRANSLATE_NOOP("QObject", "a power")},
         {"kPa", QT_TRANSLATE_NOOP("QObject", "a pressure")}}};
    for (const NamedQuantity& quantity : quantities)
        if (parseUnit(quantity.unit).dimension == dimension)
            return &quantity;
    return nullptr;
}

} // namespace

bool Dimension::operator==(const Dimension& other) const {
    constexpr double kRounding = 1e-9; // Roots give powers such as a third.
    return std::ranges::equal(powers, other.powers, [](double a, double b) { return std::abs(a - b) < kRounding; });
}

Dimension Dimension::operator*(const Dimension& other) const {
    Dimension product;
    std::ranges::transform(powers, other.powers, product.powers.begin(), std::plus());
    return product;
}

Dimension Dimension::pow(double exponent) const {
    Dimension raised = *this;
    for (double& power : raised.powers)
        power *= exponent;
    return raised;
}

Unit Unit::pow(double exponent) const {
    return {std::pow(factor, exponent), dimension.pow(exponent)};
}

Unit parseUnit(const QString& text) {
    return UnitParser(text).parse();
}

double conversionFactor(const QString& from, const QString& to) {
    const Unit source = parseUnit(from), target = parseUnit(to);
    if (source.dimension != target.dimension)
        throw InputError(
            QObject::tr("%1 cannot be converted to %2: one is %3, the other %4.")
                .arg(inQuotes(from), inQuotes(to), describe(source.dimension), describe(target.dimension)));
    return source.factor / target.factor;
}

QString usualUnit(const Dimension& dimension) {
    if (const NamedQuantity* quantity = quantityOf(dimension))
        return quantity->unit;
    static constexpr std::array bases{"m", "kg", "s", "A", "K", "degC", "degF"};
    QStringList factors;
    for (size_t i = 0; i < bases.size(); ++i) {
        const double power = dimension.powers[i];
        if (power != 0)
            factors << bases[i] + (power == 1 ? QString() : '^' + QString::number(power));
    }
    return factors.join('*');
}

QString describe(const Dimension& dimension) {
    if (dimension.pure())
        return QObject::tr("a pure number");
    const NamedQuantity* quantity = quantityOf(dimension);
    return quantity ? QString("%1 (%2)").arg(QObject::tr(quantity->name), quantity->unit)
                    : QObject::tr("a value in %1").arg(usualUnit(dimension));
}

} // namespace dynoaid
