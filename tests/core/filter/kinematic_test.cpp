#include "core/filter/kalman.h"
#include "core/tuning/auto_tune.h"
#include "core/tuning/make_filter.h"
#include "core/tuning/published.h"
#include "tests/core/filter/drives.h"
#include "tests/support/test.h"

namespace dynoaid {
namespace {

/// The filter as the textbook has it: matrices of any size, and no Joseph form.
struct Textbook {
    Textbook(int order, double first) : x(Eigen::VectorXd::Unit(order + 1, 0) * first) {
        p.setIdentity(order + 1, order + 1);
    }

    void predict(double dt, double q) {
        Eigen::MatrixXd a = Eigen::MatrixXd::Zero(x.size(), x.size());
        for (int i = 0; i < x.size(); ++i)
            for (int j = i; j < x.size(); ++j)
                a(i, j) = std::pow(dt, j - i) / std::tgamma(j - i + 1);
        x = a.lazyProduct(x).eval();
        p = a.lazyProduct(p).eval().lazyProduct(a.transpose());
        p.diagonal().array() += q;
    }

    void correct(double z, double r) {
        const Eigen::VectorXd k = p.col(0) / (p(0, 0) + r);
        x += k * (z - x(0));
        p -= k.lazyProduct(p.row(0)).eval();
    }

    Eigen::VectorXd x;
    Eigen::MatrixXd p;
};

} // namespace

class KinematicTest : public QObject {
    Q_OBJECT

private slots:
    void theClassicFilterFollowsItsEquationsWhileQChanges() {
        for (const PublishedTuning& published : kPublishedTunings) {
            drives::Dice dice(published.pollMs);
            auto [q, r] = published.noise;
            const auto filter = makeFilter({.kind = FilterKind::Classic, .q = q, .r = r, .x0 = 3, .p0 = 2});
            double x = 3, p = 2;
            for (int i = 0; i < 400; ++i) {
                if (i == 200)
                    filter->setNoise(q *= 100, r);
                const double z = 50 + dice.normal();
                const double k = (p + q) / (p + q + r);
                x += k * (z - x);
                p = (1 - k) * (p + q);
                filter->step({i * published.pollMs / 1000.0, z});
                VERIFY_NEAR(filter->estimate().value, x, 1e-9);
                VERIFY_NEAR(filter->estimate().gain, k, 1e-9);
            }
        }
    }

    void thePublishedTuningsLagARampAsTheEquationsSay() {
        const std::array lagsMs{311, 190, 285, 135, 189, 270};
        for (size_t i = 0; i < lagsMs.size(); ++i) {
            const double periodS = kPublishedTunings[i].pollMs / 1000.0;
            const auto filter = makeFilter(kPublishedTunings[i].tuning());
            for (int step = 0; step <= 1000; ++step)
                filter->step({step * periodS, step * periodS});
            VERIFY_NEAR(1000 * (1000 * periodS - filter->estimate().value), lagsMs[i], 0.6);
            VERIFY_NEAR(1000 * classicLagS(kPublishedTunings[i].noise, periodS), lagsMs[i], 0.6);
        }
    }

    void everyOrderMatchesTheTextbookOverUnevenStepsAndMissingSamples() {
        for (int order = 0; order <= kMaxOrder; ++order) {
            drives::Dice dice(order);
            const auto filter = makeFilter({FilterKind::Kinematic, 1e-3, 0.25, order});
            Textbook textbook(order, 40);
            double timeS = 7;
            for (int i = 0; i < 500; ++i) {
                const double dt = i == 0 ? 0 : dice.uniform(0.005, 0.05);
                timeS += dt;
                const double z = i == 0 ? 40 : dice.uniform() < 0.1 ? kNoValue : 40 + timeS + dice.normal();
                filter->step({timeS, z});
                textbook.predict(dt, 1e-3);
                VERIFY_NEAR(filter->estimate().predicted, textbook.x(0), 1e-7);
                if (!std::isnan(z))
                    textbook.correct(z, 0.25);
                for (int n = 0; n <= order; ++n)
                    VERIFY_NEAR(filter->derivative(n), textbook.x(n), 1e-7);
                QCOMPARE(std::isnan(filter->estimate().innovation), std::isnan(z));
            }
            QVERIFY(std::isnan(filter->derivative(order + 1)));
        }
    }

    void theGeneralStepTakesAControlInputAndSeveralMeasurements() {
        kalman::Belief<2> belief{{1, 2}, kalman::Matrix<2>::Identity()};
        const kalman::Matrix<2> a{{1, 1}, {0, 1}};
        kalman::predict<2, 1>(belief, a, {0.5, 1}, kalman::Vector<1>(2.0), kalman::Matrix<2>::Zero());
        QVERIFY(belief.x.isApprox(kalman::Vector<2>(4, 4)));
        const kalman::Matrix<2> predicted{{2, 1}, {1, 1}};
        QVERIFY(belief.p.isApprox(predicted));

        // A measurement as good as the prediction is met half-way.
        kalman::correct<2, 2>(belief, {6, 0}, kalman::Matrix<2>::Identity(), predicted);
        QVERIFY(belief.x.isApprox(kalman::Vector<2>(5, 2)));
        QVERIFY(belief.p.isApprox(predicted / 2));
    }
};

DYNOAID_TEST(KinematicTest)

} // namespace dynoaid

#include "kinematic_test.moc"
