#include "core/filter/kinematic_filter.h"
#include "core/filter/predictive/predictive_filter.h"
#include "core/tuning/make_filter.h"
#include "core/tuning/noise_range.h"
#include "tests/core/filter/drives.h"
#include "tests/support/test.h"

#include <Eigen/Cholesky>

namespace dynoaid {
namespace {

// Under a sanitizer, Eigen is a hundred times slower.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr int kLongRunSteps = 5'000;
#else
constexpr int kLongRunSteps = 1'000'000;
#endif

constexpr std::array kAllKinds{FilterKind::Classic, FilterKind::Kinematic, FilterKind::Predictive};

std::vector<Tuning> sliderCorners(FilterKind kind) {
    const auto [least, most] = noiseRangeOf(kind);
    return {{kind, least.q, least.r}, {kind, least.q, most.r}, {kind, most.q, least.r}, {kind, most.q, most.r}};
}

/// Scaled to a unit diagonal first, since the variances lie many powers of ten apart.
bool symmetricAndPositive(const Eigen::MatrixXd& p) {
    if (!p.allFinite() || p.diagonal().minCoeff() <= 0 || p != p.transpose())
        return false;
    const Eigen::VectorXd scale = p.diagonal().cwiseSqrt().cwiseInverse();
    const Eigen::MatrixXd scaled = scale.asDiagonal() * p * scale.asDiagonal();
    return scaled.llt().info() == Eigen::Success;
}

/// A minute of driving, over and over.
void runLong(Filter& filter) {
    static const SpeedLog kLog = drives::record(drives::drive(drives::petrolCar(), 60, 1), {}, 1);
    const int rows = int(kLog.timeS.size());
    for (int step = 0; step < kLongRunSteps; ++step) {
        FilterInput input = inputAt(kLog, size_t(step % rows));
        input.timeS = step * 0.01;
        filter.step(input);
    }
}

template <int Order>
bool kinematicStaysPositive(const Tuning& tuning) {
    KinematicFilter<Order> filter(tuning, nullptr);
    runLong(filter);
    if constexpr (Order > 0) {
        if (!kinematicStaysPositive<Order - 1>(tuning))
            return false;
    }
    return symmetricAndPositive(filter.belief().p);
}

} // namespace

class RobustnessTest : public QObject {
    Q_OBJECT

private slots:
    void aBadSettingIsRefusedByName() {
        const auto refusal = [](const Tuning& tuning) { return test::errorOf([&] { makeFilter(tuning); }); };
        for (const FilterKind kind : kAllKinds) {
            VERIFY_CONTAINS(refusal({.kind = kind, .r = 0}), "r is 0, but must be more than 0");
            VERIFY_CONTAINS(refusal({.kind = kind, .r = -1}), "r is -1");
            VERIFY_CONTAINS(refusal({.kind = kind, .r = kNoValue}), "r is nan, but must be a number");
            VERIFY_CONTAINS(refusal({.kind = kind, .q = -1e-9}), "q is -1e-09, but must be 0 or more");
            VERIFY_CONTAINS(refusal({.kind = kind, .q = kNoValue}), "q is nan");
            VERIFY_CONTAINS(refusal({.kind = kind, .q = 1e200}), "at most");
            VERIFY_CONTAINS(refusal({.kind = kind, .order = 6}), "order is 6");
            VERIFY_CONTAINS(refusal({.kind = kind, .x0 = kNoValue}), "x0 is nan");
            VERIFY_CONTAINS(refusal({.kind = kind, .p0 = -1}), "p0 is -1");
            QCOMPARE(refusal({.kind = kind, .q = 0, .p0 = 0}), QString());
        }
    }

    void aSampleThatIsNoNumberIsMissing() {
        for (const FilterKind kind : kAllKinds) {
            const auto filter = makeFilter({kind});
            filter->step({0, kNoValue});
            QVERIFY(std::isnan(filter->cursor().at(0)));
            double timeS = 0;
            for (const double value : {50.0, kNoValue, HUGE_VAL, -HUGE_VAL, 1e300, 50.0}) {
                filter->step({timeS += 0.01, value});
                VERIFY_NEAR(filter->cursor().at(timeS), 50, 1e-6);
                QVERIFY(value == 50 || std::isnan(filter->estimate().innovation));
            }
        }
    }

    void aMillionStepsAtEveryCornerLeaveTheKinematicCovariancesPositive() {
        for (const Tuning& corner : sliderCorners(FilterKind::Kinematic))
            QVERIFY2(kinematicStaysPositive<kMaxOrder>(corner), qPrintable(describe(corner)));
    }

    void aMillionStepsAtEveryCornerLeaveThePredictiveCovariancesPositive() {
        std::vector<Tuning> corners = sliderCorners(FilterKind::Predictive);
        corners.emplace_back();
        for (const Tuning& corner : corners) {
            predictive::PredictiveFilter filter(corner, nullptr);
            runLong(filter);
            // A gear change knows its acceleration to be 0, so only the other modes are positive in every direction.
            for (const int mode : {0, 1})
                QVERIFY2(symmetricAndPositive(filter.tachoModel().models().belief(mode).p),
                         qPrintable(describe(corner)));
            QVERIFY2(symmetricAndPositive(filter.pedalModel().models().belief(0).p), qPrintable(describe(corner)));
        }
    }

    void thePredictiveFilterRecoversFromAnyNonsense() {
        const std::array nonsense{kNoValue, HUGE_VAL, -HUGE_VAL, 0.0, 1e-300, 9e5, -9e5, 1e30, 300.0, -40.0};
        const std::array stepsS{0.0, 1e-9, 0.01, 0.01, 0.01, 0.5, 1.4, -1.0, 3600.0};
        for (unsigned seed = 0; seed < 40; ++seed) {
            drives::Dice dice(test::seed(seed));
            const auto any = [&](const auto& values) { return values[size_t(dice.uniform() * double(values.size()))]; };
            const auto filter = makeFilter({});
            double timeS = 0;
            for (int i = 0; i < 300; ++i) {
                timeS += any(stepsS);
                filter->step(
                    {timeS, dice.uniform() < 0.5 ? any(nonsense) : dice.uniform(0, 100), any(nonsense), any(nonsense)});
                QVERIFY(!std::isinf(filter->cursor().at(timeS + 0.1)));
            }
            for (int i = 0; i < 1500; ++i)
                filter->step({timeS += 0.02, 50 + 0.5 * dice.normal(), 20, 0});
            QVERIFY2(std::abs(filter->cursor().at(timeS) - 50) < 1,
                     qPrintable(QString("seed %1: %2").arg(seed).arg(filter->cursor().at(timeS))));
        }
    }

    void switchingFiltersMakesNoJump() {
        const SpeedLog log = drives::record(drives::drive(drives::petrolCar(), 10, 1), {}, 1);
        for (const FilterKind from : kAllKinds) {
            for (const FilterKind to : kAllKinds) {
                auto filter = makeFilter({from});
                for (size_t row = 0; row < 900; ++row) {
                    const double before = filter->cursor().at(log.timeS[row]);
                    if (row == 800)
                        filter = makeFilter({to}, filter.get());
                    filter->step(inputAt(log, row));
                    if (row >= 800)
                        VERIFY_NEAR(filter->cursor().at(log.timeS[row]), before, 0.2);
                }
                QVERIFY(filter->estimate().value > 5);
            }
        }
    }
};

DYNOAID_TEST(RobustnessTest)

} // namespace dynoaid

#include "robustness_test.moc"
