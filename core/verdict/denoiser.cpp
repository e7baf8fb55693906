#include "core/verdict/denoiser.h"

#include <Eigen/Core>

#include <cmath>
#include <numbers>

namespace dynoaid {
namespace {

constexpr int kLongestStretch = 128;
/// So many stretches of each length cover a tick.
constexpr int kStretchOverlap = 16;
/// A further degree must explain this many times the noise's variance. Akaike's 2 gives the best fit to the speed; a
/// little less keeps about as much noise as it loses of the driving, which leaves IWR without bias.
constexpr double kCostOfDegree = 1.7;
/// A fit weighs as its ticks per coefficient to this power, so that one across a corner hardly counts.
constexpr double kSimplicityPower = 4;

/// At most `kLongestStretch` values, without the heap.
using StretchValues = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, kLongestStretch>;

struct StretchShape {
    explicit StretchShape(int length) : polynomials(length, length / 2), taper(length) {
        const Eigen::VectorXd time = Eigen::VectorXd::LinSpaced(length, -1, 1);
        Eigen::VectorXd next = Eigen::VectorXd::Ones(length);
        for (int degree = 0; degree < polynomials.cols(); ++degree) {
            for (int lower = 0; lower < degree; ++lower)
                next -= polynomials.col(lower).dot(next) * polynomials.col(lower);
            polynomials.col(degree) = next.normalized();
            next = polynomials.col(degree).cwiseProduct(time);
        }
        for (int i = 0; i < length; ++i)
            taper[i] = std::sqrt(std::sin(std::numbers::pi * (i + 0.5) / length));
    }

    /// Replaces the values by their fit, and gives its number of coefficients.
    int fit(StretchValues& kmh, double noiseKmh) const {
        StretchValues coefficients(polynomials.cols());
        int best = 1;
        double gainOverBest = 0;
        for (int degree = 0; degree < polynomials.cols(); ++degree) {
            coefficients[degree] = polynomials.col(degree).dot(kmh);
            gainOverBest += std::pow(coefficients[degree] / noiseKmh, 2) - kCostOfDegree;
            if (degree == 0 || gainOverBest > 0) {
                best = degree + 1;
                gainOverBest = 0;
            }
        }
        kmh.setZero();
        for (int degree = 0; degree < best; ++degree)
            kmh += coefficients[degree] * polynomials.col(degree);
        return best;
    }

    Eigen::MatrixXd polynomials; ///< Orthonormal, a column for each degree.
    Eigen::VectorXd taper;
};

} // namespace

void Denoiser::add(const Tick& tick) {
    ticks_.push({tick});
    fitStretches(false);
    passOnUpTo(ticks_.count() - kLongestStretch);
}

void Denoiser::finish() {
    fitStretches(true);
    passOnUpTo(ticks_.count());
}

void Denoiser::fitStretches(bool all) {
    // The noise is gauged on the past, so the last tick knows best how it was.
    const double noiseKmh = ticks_.last().tick.noiseKmh;
    if (noiseKmh == 0)
        return;
    static const std::array shapes{StretchShape(kLongestStretch / 4), StretchShape(kLongestStretch / 2),
                                   StretchShape(kLongestStretch)};
    for (const StretchShape& shape : shapes) {
        const qint64 length = shape.taper.size();
        const qint64 first = ticks_.count() - length;
        if (first < 0 || (!all && first % (length / kStretchOverlap) != 0))
            continue;
        StretchValues kmh(length);
        for (qint64 i = 0; i < length; ++i)
            kmh[i] = ticks_[first + i].tick.kmh;
        const double weight = std::pow(double(length) / shape.fit(kmh, noiseKmh), kSimplicityPower);
        for (qint64 i = 0; i < length; ++i) {
            Fitted& fitted = ticks_[first + i];
            fitted.weightedKmh += weight * shape.taper[i] * kmh[i];
            fitted.weight += weight * shape.taper[i];
        }
    }
}

void Denoiser::passOnUpTo(qint64 end) {
    for (; next_ < end; ++next_) {
        Fitted& fitted = ticks_[next_];
        if (fitted.weight > 0)
            fitted.tick.kmh = fitted.weightedKmh / fitted.weight;
        take_(fitted.tick);
    }
}

} // namespace dynoaid
