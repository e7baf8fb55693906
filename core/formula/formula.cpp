#include "core/formula/formula.h"

#include "core/base/error.h"
#include "core/base/suggest.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// An infinity could turn back into a number, as in 1 / (1 / 0), and hide the fault.
double finiteOrNone(double value) {
    return std::isfinite(value) ? value : kNoValue;
}

double lookUp(const std::vector<LookupPoint>& table, double x) {
    if (std::isnan(x))
        return kNoValue;
    const auto above = std::ranges::upper_bound(table, x, {}, &LookupPoint::x);
    if (above == table.begin())
        return above->y;
    const auto below = above - 1;
    return above == table.end() ? below->y : std::lerp(below->y, above->y, (x - below->x) / (above->x - below->x));
}

} // namespace

ChannelId Scope::idOf(const QString& name) const {
    if (const auto found = ids.find(name); found != ids.end())
        return *found;
    QStringList names = ids.keys();
    names.sort();
    throw InputError(QObject::tr("there is no channel %1.").arg(inQuotes(name)) + didYouMean(name, names));
}

double Formula::evaluate(std::span<const Sample> samples, std::span<const double> previous) const {
    std::array<double, kFormulaStackSize> stack;
    size_t size = 0;
    double top = kNoValue;
    for (const Instruction& step : program) {
        switch (step.kind) {
        case Instruction::Kind::Constant:
            top = step.number;
            break;
        case Instruction::Kind::Load:
            top = samples[step.index].value * step.number;
            break;
        case Instruction::Kind::LoadDelayed:
            top = previous[step.index] * step.number;
            break;
        case Instruction::Kind::Call:
            size -= step.index;
            top = step.function(&stack[size]);
            break;
        case Instruction::Kind::Lookup:
            top = lookUp(tables[step.index], stack[--size]);
            break;
        }
        stack[size++] = finiteOrNone(top);
    }
    return finiteOrNone(top / resultFactor);
}

} // namespace dynoaid
