#include "tests/core/filter/drives.h"
#include "tests/fit/fitter.h"
#include "tests/support/test.h"

namespace dynoaid {

class FitterTest : public QObject {
    Q_OBJECT

private slots:
    void theSearchMovesOnlyWhatPays() {
        const auto cost = [](const fit::Constants& tried) { return std::pow(std::log(tried.takeUpS / 0.8), 2); };
        fit::Constants start;
        start.takeUpS = 0.1;
        const fit::Constants found = fit::improved(start, 2, cost);
        for (const fit::Fitted& fitted : fit::kFitted)
            QCOMPARE(found.*fitted.member, fitted.member == &fit::Constants::takeUpS ? 0.8 : start.*fitted.member);
    }

    void constantsThatMakeTheCursorWorseCostMore() {
        const drives::Drive drive = drives::drive(drives::petrolCar(), 40, 1);
        const std::vector<fit::Case> cases{
            {"petrol", Stretch(drives::record(drive, {0.05, 0.5, false}, 1), 5, 0, truthOf(drive)), 1}};
        QVERIFY(fit::costOf(cases, {.takeUpS = 3}) > fit::costOf(cases, {}) + 0.1);
    }

    void theHeaderIsRewrittenInPlace() {
        const QString header = test::readFile(test::sourcePath("core/filter/predictive/constants.h"));
        QCOMPARE(fit::withConstants(header, {}), header);
        for (const fit::Fitted& fitted : fit::kFitted) {
            fit::Constants constants;
            constants.*fitted.member = 77;
            QCOMPARE(fit::withConstants(header, constants).count(QString("double %1 = 77;").arg(fitted.name)), 1);
        }
    }
};

DYNOAID_TEST(FitterTest)

} // namespace dynoaid

#include "fitter_test.moc"
