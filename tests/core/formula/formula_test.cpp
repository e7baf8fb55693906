#include "core/formula/formula.h"
#include "tests/support/test.h"

#include <rapidcheck.h>

namespace dynoaid {
namespace {

/// With v = 36 km/h, u = 2 V, pedal = 25 % and zero = 0.
double valueOfFormula(const QString& text, const QString& unit = {}) {
    static const Scope scope{{{"v", 0}, {"u", 1}, {"pedal", 2}, {"zero", 3}},
                             {parseUnit("km/h"), parseUnit("V"), parseUnit("%"), {}}};
    const std::vector<Sample> samples{{36}, {2}, {25}, {0}};
    return compileFormula(text, scope, unit).evaluate(samples, std::vector<double>{18, 1, 0, 0});
}

struct RandomFormula {
    QString text;
    double value = 0;
    int rank = 2; ///< 0 for a sum, 1 for a product.
};

/// Written with no more brackets than the ranks need. Leaves are partly channels, so that not all of it is folded.
RandomFormula randomFormula(int depth) {
    if (depth == 0 || *rc::gen::inRange(0, 5) == 0) {
        const int number = *rc::gen::inRange(1, 10);
        return number < 5 ? RandomFormula{"pedal", 0.25}
                          : RandomFormula{QString::number(number) + "[1]", double(number)};
    }
    const int op = *rc::gen::inRange(0, 4), rank = op / 2;
    const RandomFormula a = randomFormula(depth - 1), b = randomFormula(depth - 1);
    const auto within = [](const RandomFormula& part, bool brackets) {
        return brackets ? '(' + part.text + ')' : part.text;
    };
    const double value = std::array{a.value + b.value, a.value - b.value, a.value * b.value,
                                    b.value == 0 ? kNoValue : a.value / b.value}[op];
    return {within(a, a.rank < rank) + "+-*/"[op] + within(b, b.rank <= rank), value, rank};
}

} // namespace

class FormulaTest : public QObject {
    Q_OBJECT

private slots:
    void operatorsAndFunctionsGiveTheirValues() {
        const std::vector<std::pair<QString, double>> cases{{"1 + 2 * 3 - 4 / 8", 6.5},
                                                            {"2 ^ 3 ^ 2", 512},
                                                            {"-2 ^ 2", -4},
                                                            {"2 ^ -1", 0.5},
                                                            {"8 - 3 - 2", 3},
                                                            {".5e1 + 1.", 6},
                                                            {"v == 36[km/h]", 1},
                                                            {"v > 23[mph]", 0},
                                                            {"v <= 11[m/s] and u != 0", 1},
                                                            {"not u >= 1[V] or u < 0", 0},
                                                            {"if(pedal > 20[%], 7, 8)", 7},
                                                            {"min(4, 3, 2 + zero, 5)", 2},
                                                            {"max(1, 9, 2)", 9},
                                                            {"clamp(5, 1, 3)", 3},
                                                            {"abs(-3) + sign(-u) + sign(zero)", 2},
                                                            {"mod(7, 4)", 3},
                                                            {"hypot(3, 4) + pow(2, 3) + sqrt(16)", 17},
                                                            {"ln(exp(2)) + log10(1000)", 5},
                                                            {"sin(30[deg]) + cos(pi) + tan(pi / 4)", 0.5},
                                                            {"tanh(ln(2))", 0.6},
                                                            {"(asin(1) + acos(0) + atan(1) + atan2(u, u)) / pi", 1.5},
                                                            {"floor(1.5) + 10 * ceil(1.5) + 100 * round(2.5)", 321},
                                                            {"1 - pedal", 0.75},
                                                            {"v / delay(v)", 2},
                                                            {"1 +\n\t2 ", 3}};
        for (const auto& [text, value] : cases)
            QVERIFY2(std::abs(valueOfFormula(text) - value) < 1e-12, qPrintable(text));
    }

    void unitsAreConverted() {
        VERIFY_NEAR(valueOfFormula("u / 0.0312[V*s] * 0.299[m]", "km/h"), 69, 1e-9);
        VERIFY_NEAR(valueOfFormula("v + 1[m/s]", "m/s"), 11, 1e-12);
        VERIFY_NEAR(valueOfFormula("sqrt(v ^ 2)", "km/h"), 36, 1e-12);
        VERIFY_NEAR(valueOfFormula("pedal * 0.1[V/%]", "mV"), 2500, 1e-9);
        QCOMPARE(valueOfFormula("max(-u, 0)", "V"), 0);
    }

    void aTableIsInterpolatedAndHeldAtItsEnds() {
        const QString table = "lookup(%1, -1[V], 5[m/s], 1[V], 10[m/s], 3000[mV], 72[km/h])";
        VERIFY_NEAR(valueOfFormula(table.arg("u"), "m/s"), 15, 1e-12);
        QCOMPARE(valueOfFormula(table.arg("-u"), "m/s"), 5);
        QCOMPARE(valueOfFormula(table.arg("9[V]"), "m/s"), 20);
    }

    void nothingHidesADivisionByZero() {
        for (const char* text :
             {"1 / zero", "1 / (1 / zero)", "min(1, 1 / zero)", "max(1 / zero, 1)", "1 / zero > 0", "(1 / zero) ^ 0",
              "if(1 / zero, 1, 1)", "not 1 / zero", "1 and 1 / zero", "sign(1 / zero)", "clamp(1 / zero, 0, 1)",
              "clamp(1, 0, 1 / zero)", "lookup(1 / zero, 0, 0, 1, 1)", "atan(1 / 0)", "sqrt(zero - 1)", "1 / ln(zero)",
              "1 / exp(1000 + zero)", "mod(1, zero)"})
            QVERIFY2(std::isnan(valueOfFormula(text)), text);
    }

    void aConditionGuardsADivision() {
        QCOMPARE(valueOfFormula("if(zero != 0, 1 / zero, 5)"), 5);
        QCOMPARE(valueOfFormula("zero != 0 and 1 / zero > 2"), 0);
    }

    void aMistakeGetsItsMend() {
        const std::vector<std::pair<QString, QString>> cases{{"u + v", "a voltage (V) and a speed (km/h)"},
                                                             {"v > 50", "5[km/h]"},
                                                             {"v", "Add unit = \"km/h\""},
                                                             {"pedal > 50", "50[%]"},
                                                             {"min(pedal, 1)", "1[%]"},
                                                             {"100 - pedal", "100[%]"},
                                                             {"round(pedal)", "x / 1[%]"},
                                                             {"pedla", "Did you mean \"pedal\"?"},
                                                             {"sqr(4)", "Did you mean \"sqrt\"?"},
                                                             {"log(2)", "ln or log10"},
                                                             {"1,5 * zero", "decimal point"},
                                                             {"abs(1,5)", "decimal point"},
                                                             {"2 ** 3", "x^2"},
                                                             {"2 zero", "Multiply with *"},
                                                             {"zero = 1", "=="},
                                                             {"1 < 2 < 3", "chained"},
                                                             {"(1", "ends where \")\""},
                                                             {"", "ends where"},
                                                             {"1[kmph]", "Did you mean"},
                                                             {"sin(v)", "pure number"},
                                                             {"v ^ zero", "fixed number"},
                                                             {"delay(v + v)", "one channel"},
                                                             {"1e999", "too large"},
                                                             {"lookup(zero, 1, 1, 0, 0)", "rising"},
                                                             {"lookup(zero, 0, zero, 1, 1)", "fixed"},
                                                             {"lookup(v, 1, 1, 2, 2)", "one kind"},
                                                             {"if(zero, u, v)", "one kind"},
                                                             {"2 × 3", "character 3"}};
        for (const auto& entry : cases)
            VERIFY_CONTAINS(test::errorOf([&] { valueOfFormula(entry.first); }), entry.second);
    }

    void theDeepestFormulaFitsTheStackAndADeeperOneIsRefused() {
        const auto nestedBy = [](int depth) {
            return QString("zero or zero and zero<zero+zero*if(zero,zero,").repeated(depth) + "zero" +
                   QString(depth, ')');
        };
        QCOMPARE(valueOfFormula(nestedBy(kDeepestNesting)), 0);
        for (const QString& text : {nestedBy(kDeepestNesting + 1), QString(3000, '-'), QString("2^").repeated(1500),
                                    QString("not ").repeated(900)})
            VERIFY_CONTAINS(test::errorOf([&] { valueOfFormula(text); }), "nested more than 50");
        VERIFY_CONTAINS(test::errorOf([] { valueOfFormula(QString(5000, '1')); }), "4000 characters");
    }

    void randomArithmeticAgreesWithTheCompiler() {
        QVERIFY(rc::check([] {
            const RandomFormula formula = randomFormula(5);
            const double value = valueOfFormula(formula.text);
            RC_ASSERT(value == formula.value || (std::isnan(value) && std::isnan(formula.value)));
        }));
    }

    void anyJumbleOfTokensIsRefusedOrHasNoInfinity() {
        const std::vector<std::string> tokens{"v", "zero",  "1",   "1e308", "[V]",     "[",     "(",
                                              ")", ",",     "+",   "-",     "*",       "/",     "^",
                                              "<", " and ", "if(", "max(",  "lookup(", "delay("};
        QVERIFY(rc::check([&] {
            QString text;
            for (const std::string& token :
                 *rc::gen::scale(0.1, rc::gen::container<std::vector<std::string>>(rc::gen::elementOf(tokens))))
                text += token.c_str();
            double value = INFINITY;
            const QString error = test::errorOf([&] { value = valueOfFormula(text); });
            RC_ASSERT(!error.isEmpty() || !std::isinf(value));
        }));
    }
};

DYNOAID_TEST(FormulaTest)

} // namespace dynoaid

#include "formula_test.moc"
