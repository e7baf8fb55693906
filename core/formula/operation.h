// The operators and functions of formulas, and the rules for the dimensions of their arguments.
#pragma once

#include "core/formula/formula.h"

#include <optional>

namespace dynoaid {

/// What the compiler knows of a part of a formula.
struct Operand {
    Dimension dimension;
    std::optional<double> constant; ///< In SI units.
    bool bare = false;              ///< Made of numbers without units alone. A bare 0 suits any dimension.
    bool percent = false;           ///< Written in %, so that a bare number beside it is probably a slip.
};

struct Operation {
    enum class Rule { Sum, Alike, Comparison, Product, Quotient, Power, Root, Pure, Whole, Sign, Choice };

    const char* name;
    std::uint32_t arity;
    Rule rule;
    Instruction::Function function;
};

/// A function, or an operator by its symbol. The sign of "-x" is called "neg". Null if there is none.
const Operation* operationNamed(const QString& name);
QStringList functionNames();
/// Throws an InputError if the dimensions do not suit the operation.
Operand resultOf(const Operation& operation, std::span<const Operand> arguments);
/// What operands that must be of one kind have in common. Throws an InputError, which names `what`, if they are not.
Operand commonKind(const QString& what, std::span<const Operand> operands, double largestBesidePercent = 0);

} // namespace dynoaid
