// Reads a formula by recursive descent, checks its dimensions and writes its program in the same pass.
#include "core/base/error.h"
#include "core/base/suggest.h"
#include "core/formula/formula.h"
#include "core/formula/operation.h"

#include <QObject>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace dynoaid {
namespace {

using Step = Instruction::Kind;

bool isPercent(const Unit& unit) {
    return unit.dimension.pure() && unit.factor == 0.01;
}

class FormulaCompiler {
public:
    FormulaCompiler(QString text, const Scope& scope)
        : text_(std::move(text.replace(QChar::Nbsp, QChar::Space))), scope_(scope) {}

    Formula compile(const QString& unit) {
        advance();
        const Operand result = disjunction();
        if (!token_.isEmpty())
            throw unexpected(QObject::tr("an operator"));
        const Unit wanted = parseUnit(unit);
        if (result.dimension != wanted.dimension && !(result.bare && result.constant == 0.0))
            throw wrongUnit(result.dimension, unit);
        formula_.resultFactor = wanted.factor;
        return std::move(formula_);
    }

private:
    void advance() {
        static const QRegularExpression token("\\s*((?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?|[A-Za-z_]\\w*|"
                                              "\\[[^\\]]*\\]|[<>=!]=|\\S|$)");
        const QRegularExpressionMatch match = token.match(text_, end_);
        token_ = match.captured(1);
        start_ = match.capturedStart(1);
        end_ = match.capturedEnd(1);
    }

    bool take(const char* token) {
        const bool there = token_ == QLatin1String(token);
        if (there)
            advance();
        return there;
    }

    const Operation* takeOperator(std::initializer_list<const char*> symbols) {
        for (const char* symbol : symbols)
            if (take(symbol))
                return operationNamed(symbol);
        return nullptr;
    }

    void expect(const char* token) {
        if (!take(token))
            throw unexpected(inQuotes(token));
    }

    Operand chain(std::initializer_list<const char*> symbols, Operand (FormulaCompiler::*part)()) {
        Operand left = (this->*part)();
        while (const Operation* operation = takeOperator(symbols))
            left = apply(*operation, {left, (this->*part)()});
        return left;
    }

    Operand nested(Operand (FormulaCompiler::*part)()) {
        if (++depth_ > kDeepestNesting)
            throw InputError(QObject::tr("the formula is nested more than %1 deep. Split it into several channels.")
                                 .arg(kDeepestNesting));
        const Operand inner = (this->*part)();
        --depth_;
        return inner;
    }

    Operand disjunction() { return chain({"or"}, &FormulaCompiler::conjunction); }
    Operand conjunction() { return chain({"and"}, &FormulaCompiler::negation); }
    Operand sum() { return chain({"+", "-"}, &FormulaCompiler::product); }
    Operand product() { return chain({"*", "/"}, &FormulaCompiler::signedPower); }

    Operand negation() {
        return take("not") ? apply(*operationNamed("not"), {nested(&FormulaCompiler::negation)}) : comparison();
    }

    Operand comparison() {
        const auto comparisons = {"<", "<=", ">", ">=", "==", "!="};
        const Operand left = sum();
        const Operation* operation = takeOperator(comparisons);
        if (!operation)
            return left;
        const Operand result = apply(*operation, {left, sum()});
        if (takeOperator(comparisons))
            throw InputError(QObject::tr("comparisons cannot be chained. Write \"a < b and b < c\"."));
        return result;
    }

    Operand signedPower() {
        if (take("-"))
            return apply(*operationNamed("neg"), {nested(&FormulaCompiler::signedPower)});
        if (take("+"))
            return nested(&FormulaCompiler::signedPower);
        const Operand base = primary();
        return take("^") ? apply(*operationNamed("^"), {base, nested(&FormulaCompiler::signedPower)}) : base;
    }

    Operand primary() {
        if (take("(")) {
            const Operand inner = nested(&FormulaCompiler::disjunction);
            expect(")");
            return inner;
        }
        if (take("pi"))
            return push({.constant = std::numbers::pi, .bare = true});
        const char first = token_.isEmpty() ? '\0' : token_[0].toLatin1();
        if ((first >= '0' && first <= '9') || (first == '.' && token_.size() > 1))
            return literal();
        const QString word = name(QObject::tr("a number, a channel or a function"));
        return take("(") ? call(word) : load(word, Step::Load);
    }

    QString name(const QString& expected) {
        if (token_.isEmpty() || token_[0].unicode() > 'z' || !(token_[0].isLetter() || token_[0] == '_'))
            throw unexpected(expected);
        QString word = token_;
        advance();
        return word;
    }

    Operand literal() {
        bool inRange = false;
        const double number = token_.toDouble(&inRange);
        if (!inRange)
            throw InputError(QObject::tr("the number %1 is too large or too small.").arg(inQuotes(token_)));
        advance();
        if (token_.size() < 2 || !token_.startsWith('['))
            return push({.constant = number, .bare = true});
        const Unit unit = parseUnit(token_.mid(1).chopped(1));
        advance();
        return push({.dimension = unit.dimension, .constant = number * unit.factor, .percent = isPercent(unit)});
    }

    Operand load(const QString& channel, Step kind) {
        const ChannelId id = scope_.idOf(channel);
        std::vector<ChannelId>& used = kind == Step::Load ? formula_.named : formula_.delayed;
        if (std::ranges::find(used, id) == used.end())
            used.push_back(id);
        const Unit& unit = scope_.units[id];
        formula_.program.push_back({kind, std::uint32_t(id), unit.factor});
        return {.dimension = unit.dimension, .percent = isPercent(unit)};
    }

    Operand call(const QString& function) {
        if (function == "delay") {
            const Operand delayed = load(name(QObject::tr("the name of a channel")), Step::LoadDelayed);
            if (!take(")"))
                throw InputError(QObject::tr("delay() takes the name of one channel and nothing else."));
            return delayed;
        }
        if (function == "lookup")
            return lookup();
        const Operation* operation = operationNamed(function);
        if (!operation)
            throw InputError(
                QObject::tr("there is no function %1.").arg(inQuotes(function)) +
                (function == "log" ? QObject::tr(" Write ln or log10.") : didYouMean(function, functionNames())));
        std::vector<Operand> arguments;
        do {
            if (arguments.size() == 2 && (function == "min" || function == "max"))
                arguments = {apply(*operation, arguments)};
            arguments.push_back(nested(&FormulaCompiler::disjunction));
        } while (take(","));
        expect(")");
        if (arguments.size() != operation->arity)
            throw InputError(
                QObject::tr("%1() takes %2 values, but gets %3. Numbers have a decimal point, not a comma.")
                    .arg(function, QString::number(operation->arity), QString::number(arguments.size())));
        return apply(*operation, arguments);
    }

    /// lookup(x, x1, y1, x2, y2, ...)
    Operand lookup() {
        std::vector<Operand> xs{nested(&FormulaCompiler::disjunction)}, ys;
        std::vector<LookupPoint> table;
        while (take(",")) {
            xs.push_back(tableEntry());
            if (!take(","))
                throw badTable();
            ys.push_back(tableEntry());
            if (!table.empty() && *xs.back().constant <= table.back().x)
                throw badTable();
            table.push_back({*xs.back().constant, *ys.back().constant});
        }
        expect(")");
        if (table.size() < 2)
            throw badTable();
        commonKind("lookup", xs);
        formula_.program.push_back({Step::Lookup, std::uint32_t(formula_.tables.size())});
        formula_.tables.push_back(std::move(table));
        return commonKind("lookup", ys);
    }

    Operand tableEntry() {
        const Operand entry = nested(&FormulaCompiler::disjunction);
        if (!std::isfinite(entry.constant.value_or(kNoValue)))
            throw badTable();
        formula_.program.pop_back();
        return entry;
    }

    /// A constant operand is always exactly one instruction, which folding can take back.
    Operand push(const Operand& constant) {
        formula_.program.push_back({Step::Constant, 0, *constant.constant});
        return constant;
    }

    Operand apply(const Operation& operation, const std::vector<Operand>& arguments) {
        const Operand result = resultOf(operation, arguments);
        if (result.constant) {
            formula_.program.resize(formula_.program.size() - arguments.size());
            return push(result);
        }
        formula_.program.push_back({Step::Call, operation.arity, 0, operation.function});
        return result;
    }

    InputError unexpected(const QString& expected) const {
        if (token_.isEmpty())
            return InputError(QObject::tr("the formula ends where %1 should follow.").arg(expected));
        static const QHash<QString, const char*> mends{
            {",", QT_TRANSLATE_NOOP("QObject", " Numbers have a decimal point, not a comma.")},
            {"=", QT_TRANSLATE_NOOP("QObject", " Compare with ==.")},
            {"&", QT_TRANSLATE_NOOP("QObject", " Write \"and\".")},
            {"|", QT_TRANSLATE_NOOP("QObject", " Write \"or\".")},
            {"!", QT_TRANSLATE_NOOP("QObject", " Write \"not\".")},
            {"*", QT_TRANSLATE_NOOP("QObject", " A power is written x^2.")},
            {")", QT_TRANSLATE_NOOP("QObject", " Check the brackets.")}};
        return InputError(QObject::tr("the formula has %1 at character %2, where %3 should be.")
                              .arg(inQuotes(token_), QString::number(start_ + 1), expected) +
                          (mends.contains(token_)
                               ? QObject::tr(mends[token_])
                               : QObject::tr(" Multiply with *, and write a number with its unit like 5[km/h].")));
    }

    static InputError wrongUnit(const Dimension& found, const QString& unit) {
        if (unit.isEmpty())
            return InputError(QObject::tr("the formula gives %1, but the channel has no unit. Add unit = \"%2\".")
                                  .arg(describe(found), usualUnit(found)));
        const QString usual = usualUnit(found);
        const QString divisor = usual.isEmpty()                              ? usual
                                : usual.contains('/') || usual.contains('*') ? "/(" + usual + ')'
                                                                             : '/' + usual;
        return InputError(QObject::tr("the formula gives %1, but the channel's unit is %2. Change the unit, or "
                                      "multiply by a factor with units, such as 1[%3%4].")
                              .arg(describe(found), inQuotes(unit), unit, divisor));
    }

    static InputError badTable() {
        return InputError(QObject::tr("write lookup(x, x1, y1, x2, y2, ...), with two or more points of fixed numbers "
                                      "and x1, x2, ... rising."));
    }

    QString text_;
    const Scope& scope_;
    Formula formula_;
    QString token_; ///< Empty at the end.
    qsizetype start_ = 0;
    qsizetype end_ = 0;
    int depth_ = 0;
};

} // namespace

Formula compileFormula(const QString& text, const Scope& scope, const QString& unit) {
    if (text.size() > kLongestFormula)
        throw InputError(QObject::tr("the formula has more than %1 characters. Split it into several channels.")
                             .arg(kLongestFormula));
    return FormulaCompiler(text, scope).compile(unit);
}

} // namespace dynoaid
