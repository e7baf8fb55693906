#include "core/brake/estimator/published_model.h"
#include "core/brake/estimator/roller_model.h"
#include "tests/support/test.h"

#include <random>

namespace dynoaid {
namespace {

/// The largest difference between a model's Jacobian and central differences, relative to the entry.
template <class Model>
double jacobianError(const Model& model, const typename Model::State& x, const typename Model::Input& input) {
    typename Model::Square differences;
    for (int i = 0; i < Model::kStates; ++i) {
        const double h = 1e-5 * std::abs(x[i]);
        const typename Model::State nudge = h * Model::State::Unit(i);
        differences.col(i) = (model.next(x + nudge, input) - model.next(x - nudge, input)) / (2 * h);
    }
    const typename Model::Square jacobian = model.jacobian(x, input);
    return ((jacobian - differences).array().abs() / (jacobian.array().abs() + 1e-4)).maxCoeff();
}

} // namespace

class QuarterCarModelTest : public QObject {
    Q_OBJECT

private slots:
    void jacobiansMatchFiniteDifferences() {
        std::mt19937 random(test::seed());
        const auto between = [&](double least, double most) {
            return std::uniform_real_distribution(least, most)(random);
        };
        for (int i = 0; i < 200; ++i) {
            const QuarterCar car{between(200, 900), between(0.25, 0.5), between(0.5, 3)};
            const double wheel = between(3, 120), speed = between(2, 40), torque = between(10, 3000);
            const double dtS = between(0.001, 0.02);
            const PublishedModel::State published(wheel, speed, between(0.01, 1), between(0.1, 1.2), car.massKg);
            VERIFY_NEAR(jacobianError(PublishedModel{car}, published, {dtS, torque}), 0, 1e-4);
            const RollerModel::State roller(wheel, speed, between(50, 2000), 1 / car.massKg);
            for (const bool braking : {false, true})
                VERIFY_NEAR(jacobianError(RollerModel{car}, roller, {dtS, braking, torque}), 0, 1e-4);
        }
    }

    void aPublishedStepUsesOnlyTheStateBefore() {
        const PublishedModel::State next = PublishedModel().next({90, 30, 0.1, 0.5, 450}, {0.005, 1000});
        VERIFY_NEAR(next[PublishedModel::kWheel], 88.5316, 1e-9);
        VERIFY_NEAR(next[PublishedModel::kSpeed], 29.975475, 1e-9);
        VERIFY_NEAR(next[PublishedModel::kSlip], 0.04, 1e-9);
        VERIFY_NEAR(next[PublishedModel::kFriction], 1.097291, 1e-5);
        QCOMPARE(next[PublishedModel::kMass], 450.0);
    }

    void underTheBrakeTheRollerModelLosesJustTheBrakesImpulse() {
        const RollerModel model{{.inertiaKgM2 = 2}};
        const RollerModel::State x(90, 30, 1234, 1 / 500.0);
        const RollerModel::State change = model.next(x, {0.005, true, 1000}) - x;
        VERIFY_NEAR(2 * change[RollerModel::kWheel] + 0.32 * 500 * change[RollerModel::kSpeed], -5, 1e-9);
    }
};

DYNOAID_TEST(QuarterCarModelTest)

} // namespace dynoaid

#include "model_test.moc"
