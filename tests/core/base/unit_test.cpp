#include "core/base/unit.h"
#include "core/signal/channel.h"
#include "tests/support/test.h"

#include <numbers>

namespace dynoaid {

class UnitTest : public QObject {
    Q_OBJECT

private slots:
    void unitsConvertByTheirDefinitions() {
        const std::vector<std::tuple<QString, QString, double>> cases{{"mph", "km/h", 1.609344},
                                                                      {"m/s", "kmh", 3.6},
                                                                      {"rpm", "rad/s", std::numbers::pi / 30},
                                                                      {"rev/min", "rpm", 1},
                                                                      {"(km/h)²", "km^2/h^2", 1},
                                                                      {"N m", "Nm", 1},
                                                                      {"lbf*ft", "N·m", 1.3558179483314},
                                                                      {"hp", "kW", 0.74569987158227},
                                                                      {"psi", "bar", 0.0689475729317},
                                                                      {"%", "", 0.01},
                                                                      {"km/h/s", "m s^-2", 1 / 3.6},
                                                                      {"V/(km/h)", "V*s/m", 3.6},
                                                                      {"mV", "W/A", 1e-3},
                                                                      {"kWh", "MJ", 3.6},
                                                                      {"l/min", "m^3/h", 0.06},
                                                                      {"°C", "degC", 1}};
        for (const auto& [from, to, factor] : cases)
            VERIFY_NEAR(conversionFactor(from, to), factor, 1e-11);
    }

    void whatNoFactorConvertsIsRefused() {
        VERIFY_CONTAINS(test::errorOf([] { conversionFactor("V", "km/h"); }), "a voltage");
        VERIFY_CONTAINS(test::errorOf([] { conversionFactor("degC", "K"); }), "cannot be converted");
    }

    void aWrongUnitGetsItsMend() {
        VERIFY_CONTAINS(test::errorOf([] { parseUnit("Km/h"); }), "Did you mean \"km\"?");
        VERIFY_CONTAINS(test::errorOf([] { parseUnit("V/m*s"); }), "two ways");
        for (const char* text : {"km/", "(m", "m)", "m^", "m^x", "()", "*", "(km^99)^99"})
            VERIFY_CONTAINS(test::errorOf([&] { parseUnit(text); }), "cannot be read");
        VERIFY_CONTAINS(test::errorOf([] { parseUnit(QString(100000, '(')); }), "at most 64");
    }

    void aColumnIsTheNameAndTheUnit() {
        const QMap<QString, QString> columns{
            {"", "x"},           {"V", "x_v"},         {"km/h", "x_kmh"}, {"%", "x_pct"},           {"m/s", "x_mps"},
            {"m/s^2", "x_mps2"}, {"rad/s", "x_rad_s"}, {"N*m", "x_nm"},   {"km^2/h^2", "x_km2_h2"}, {"°C", "x_degc"},
            {"1/s", "x_per_s"}};
        for (const QString& unit : columns.keys())
            QCOMPARE(columnName({"x", unit}), columns[unit]);
    }
};

DYNOAID_TEST(UnitTest)

} // namespace dynoaid

#include "unit_test.moc"
