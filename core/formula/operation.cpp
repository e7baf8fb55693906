#include "core/formula/operation.h"

#include "core/base/error.h"
#include "core/base/suggest.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

using Rule = Operation::Rule;
using Arguments = const double*;

/// For operations that would otherwise turn a NaN among their two arguments into a number.
double ifBoth(Arguments a, double result) {
    return std::isunordered(a[0], a[1]) ? kNoValue : result;
}

double truthOf(double value) {
    return std::isnan(value) ? kNoValue : double(value != 0);
}

/// The branch that is not taken may be NaN, so that a condition can guard a division.
double chosenBy(double condition, double then, double otherwise) {
    return std::isnan(condition) ? kNoValue : condition != 0 ? then : otherwise;
}

const std::vector<Operation>& allOperations() {
    static const std::vector<Operation> operations{
        {"+", 2, Rule::Sum, [](Arguments a) { return a[0] + a[1]; }},
        {"-", 2, Rule::Sum, [](Arguments a) { return a[0] - a[1]; }},
        {"*", 2, Rule::Product, [](Arguments a) { return a[0] * a[1]; }},
        {"/", 2, Rule::Quotient, [](Arguments a) { return a[1] == 0 ? kNoValue : a[0] / a[1]; }},
        {"^", 2, Rule::Power, [](Arguments a) { return ifBoth(a, std::pow(a[0], a[1])); }},
        {"<", 2, Rule::Comparison, [](Arguments a) { return ifBoth(a, a[0] < a[1]); }},
        {"<=", 2, Rule::Comparison, [](Arguments a) { return ifBoth(a, a[0] <= a[1]); }},
        {">", 2, Rule::Comparison, [](Arguments a) { return ifBoth(a, a[0] > a[1]); }},
        {">=", 2, Rule::Comparison, [](Arguments a) { return ifBoth(a, a[0] >= a[1]); }},
        {"==", 2, Rule::Comparison, [](Arguments a) { return ifBoth(a, a[0] == a[1]); }},
        {"!=", 2, Rule::Comparison, [](Arguments a) { return ifBoth(a, a[0] != a[1]); }},
        {"and", 2, Rule::Pure, [](Arguments a) { return chosenBy(a[0], truthOf(a[1]), 0); }},
        {"or", 2, Rule::Pure, [](Arguments a) { return chosenBy(a[0], 1, truthOf(a[1])); }},
        {"not", 1, Rule::Pure, [](Arguments a) { return 1 - truthOf(a[0]); }},
        {"neg", 1, Rule::Alike, [](Arguments a) { return -a[0]; }},
        {"if", 3, Rule::Choice, [](Arguments a) { return chosenBy(a[0], a[1], a[2]); }},
        {"min", 2, Rule::Alike, [](Arguments a) { return ifBoth(a, std::min(a[0], a[1])); }},
        {"max", 2, Rule::Alike, [](Arguments a) { return ifBoth(a, std::max(a[0], a[1])); }},
        {"clamp", 3, Rule::Alike, [](Arguments a) { return a[1] <= a[2] ? std::clamp(a[0], a[1], a[2]) : kNoValue; }},
        {"abs", 1, Rule::Alike, [](Arguments a) { return std::abs(a[0]); }},
        {"sign", 1, Rule::Sign, [](Arguments a) { return std::copysign(truthOf(a[0]), a[0]); }},
        {"mod", 2, Rule::Alike, [](Arguments a) { return std::fmod(a[0], a[1]); }},
        {"hypot", 2, Rule::Alike, [](Arguments a) { return std::hypot(a[0], a[1]); }},
        {"pow", 2, Rule::Power, [](Arguments a) { return ifBoth(a, std::pow(a[0], a[1])); }},
        {"sqrt", 1, Rule::Root, [](Arguments a) { return std::sqrt(a[0]); }},
        {"exp", 1, Rule::Pure, [](Arguments a) { return std::exp(a[0]); }},
        {"ln", 1, Rule::Pure, [](Arguments a) { return std::log(a[0]); }},
        {"log10", 1, Rule::Pure, [](Arguments a) { return std::log10(a[0]); }},
        {"sin", 1, Rule::Pure, [](Arguments a) { return std::sin(a[0]); }},
        {"cos", 1, Rule::Pure, [](Arguments a) { return std::cos(a[0]); }},
        {"tan", 1, Rule::Pure, [](Arguments a) { return std::tan(a[0]); }},
        {"asin", 1, Rule::Pure, [](Arguments a) { return std::asin(a[0]); }},
        {"acos", 1, Rule::Pure, [](Arguments a) { return std::acos(a[0]); }},
        {"atan", 1, Rule::Pure, [](Arguments a) { return std::atan(a[0]); }},
        {"atan2", 2, Rule::Comparison, [](Arguments a) { return std::atan2(a[0], a[1]); }},
        {"tanh", 1, Rule::Pure, [](Arguments a) { return std::tanh(a[0]); }},
        {"floor", 1, Rule::Whole, [](Arguments a) { return std::floor(a[0]); }},
        {"ceil", 1, Rule::Whole, [](Arguments a) { return std::ceil(a[0]); }},
        {"round", 1, Rule::Whole, [](Arguments a) { return std::round(a[0]); }},
    };
    return operations;
}

void requirePure(const QString& what, std::span<const Operand> operands) {
    for (const Operand& operand : operands)
        if (!operand.dimension.pure())
            throw InputError(QObject::tr("%1 needs a pure number, but gets %2. Compare it with something, or divide it "
                                         "by a unit, as in \"x / 1[%3]\".")
                                 .arg(inQuotes(what), describe(operand.dimension), usualUnit(operand.dimension)));
}

Dimension raised(const Operand& base, const Operand& exponent) {
    if (base.dimension.pure())
        return {};
    if (!exponent.constant || !std::isfinite(*exponent.constant))
        throw InputError(QObject::tr("the exponent of %1 must be a fixed number, or the result has no one unit.")
                             .arg(describe(base.dimension)));
    return base.dimension.pow(*exponent.constant);
}

Operand kindOfResult(const Operation& operation, std::span<const Operand> a) {
    switch (operation.rule) {
    case Rule::Sum:
        return commonKind(operation.name, a, 1); // "1 - throttle" is meant as it stands.
    case Rule::Alike:
        return commonKind(operation.name, a);
    case Rule::Comparison:
        commonKind(operation.name, a);
        return {};
    case Rule::Product:
        return {.dimension = a[0].dimension * a[1].dimension,
                .percent = (a[0].percent && a[1].bare) || (a[0].bare && a[1].percent)};
    case Rule::Quotient:
        return {.dimension = a[0].dimension / a[1].dimension, .percent = a[0].percent && a[1].bare};
    case Rule::Power:
        requirePure(operation.name, a.subspan(1));
        return {raised(a[0], a[1])};
    case Rule::Root:
        return {a[0].dimension.pow(0.5)};
    case Rule::Whole:
        if (a[0].percent)
            throw InputError(QObject::tr("%1 of a percentage would give 0 % or 100 %. Write \"%2(x / 1[%]) * 1[%]\".")
                                 .arg(inQuotes(operation.name), operation.name));
        [[fallthrough]];
    case Rule::Pure:
        requirePure(operation.name, a);
        return {};
    case Rule::Choice:
        requirePure(operation.name, a.first(1));
        return commonKind(operation.name, a.subspan(1));
    case Rule::Sign:
        break;
    }
    return {};
}

} // namespace

const Operation* operationNamed(const QString& name) {
    for (const Operation& operation : allOperations())
        if (name == QLatin1String(operation.name))
            return &operation;
    return nullptr;
}

QStringList functionNames() {
    QStringList names{"delay", "lookup"};
    for (const Operation& operation : allOperations())
        if (QChar(operation.name[0]).isLetter())
            names << operation.name;
    return names;
}

Operand commonKind(const QString& what, std::span<const Operand> operands, double largestBesidePercent) {
    const bool percent = std::ranges::any_of(operands, &Operand::percent);
    std::optional<Dimension> common;
    for (const Operand& operand : operands) {
        if (operand.bare && operand.constant == 0.0)
            continue;
        if (common && *common != operand.dimension)
            throw InputError(QObject::tr("%1 needs values of one kind, but gets %2 and %3. A number takes its unit in "
                                         "square brackets, as in 5[%4].")
                                 .arg(inQuotes(what), describe(*common), describe(operand.dimension),
                                      usualUnit(common->pure() ? operand.dimension : *common)));
        if (percent && operand.bare && std::abs(operand.constant.value_or(0)) > largestBesidePercent)
            throw InputError(QObject::tr("beside a percentage, a plain %1 would mean %2 %. Write the unit: %1[%].")
                                 .arg(QString::number(*operand.constant), QString::number(*operand.constant * 100)));
        common = operand.dimension;
    }
    return {.dimension = common.value_or(Dimension{}), .percent = percent};
}

Operand resultOf(const Operation& operation, std::span<const Operand> arguments) {
    Operand result = kindOfResult(operation, arguments);
    if (std::ranges::all_of(arguments, [](const Operand& a) { return a.constant.has_value(); })) {
        std::vector<double> values;
        for (const Operand& argument : arguments)
            values.push_back(*argument.constant);
        const double value = operation.function(values.data());
        result.constant = std::isfinite(value) ? value : kNoValue;
        result.bare = std::ranges::all_of(arguments, &Operand::bare);
    }
    return result;
}

} // namespace dynoaid
