// A formula with units, compiled to a short program for a stack.
#pragma once

#include "core/base/unit.h"
#include "core/signal/channel.h"

#include <QHash>

#include <span>
#include <vector>

namespace dynoaid {

inline constexpr qsizetype kLongestFormula = 4000;
inline constexpr int kDeepestNesting = 50;
/// Each level of nesting can leave a value waiting for every rank of operator, and two for a function.
inline constexpr size_t kFormulaStackSize = size_t(kDeepestNesting + 1) * 8;

/// The channels that a formula may name.
struct Scope {
    QHash<QString, ChannelId> ids;
    std::vector<Unit> units;

    /// Throws an InputError that suggests the nearest name.
    ChannelId idOf(const QString& name) const;
};

struct Instruction {
    enum class Kind : std::uint8_t { Constant, Load, LoadDelayed, Call, Lookup };
    using Function = double (*)(const double* arguments);

    Kind kind = Kind::Constant;
    std::uint32_t index = 0; ///< The channel, the table, or how many arguments a call takes.
    double number = 0;       ///< The constant, or the factor from the channel's unit to SI.
    Function function = nullptr;
};

struct LookupPoint {
    double x = 0;
    double y = 0;
};

struct Formula {
    std::vector<Instruction> program;
    std::vector<std::vector<LookupPoint>> tables;
    std::vector<ChannelId> named;   ///< Outside `delay()`.
    std::vector<ChannelId> delayed; ///< Inside it.
    double resultFactor = 1;        ///< The result's unit, in SI.

    /// NaN if there is no finite result. Both spans are indexed by channel. Allocates nothing.
    double evaluate(std::span<const Sample> samples, std::span<const double> previous) const;
};

/// Checks the dimensions, and converts the result to `unit`. Throws an InputError with the cause and the mend.
Formula compileFormula(const QString& text, const Scope& scope, const QString& unit);

} // namespace dynoaid
