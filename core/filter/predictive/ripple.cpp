#include "core/filter/predictive/ripple.h"

#include "core/filter/predictive/constants.h"
#include "core/numbers.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace dynoaid::predictive {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;
/// The resonators cover rollers from 6.7 m down to 0.58 m around, which is 84 to 7.3 inches across.
constexpr double kLeastRadPerM = kTurn * 0.15;
constexpr double kSpacingRadPerM = kTurn / 60;
constexpr double kCellM = 0.25;
/// They remember 15 m, which makes each as wide as their spacing.
constexpr double kKeptPerCell = 1 - kCellM / 15;
constexpr unsigned kCellsPerLook = 16;
/// Noise alone reaches this power in one of 400 000 looks at a resonator.
constexpr double kLockPower = 13;
constexpr double kSlowestSearchKmh = 12;
/// With samples further apart, a wavelength cannot be told from its aliases.
constexpr double kLongestSearchStepM = 0.8;
/// After this distance, a phasor must stand clear of its own uncertainty.
constexpr double kProbationM = 40;
constexpr double kLeastPowerToVariance = 3;
/// A warm roller grows a little.
constexpr double kWavelengthNoise = 1e-10;
/// No tacho that is fit for use has more.
constexpr double kLargestShare = 0.2;

} // namespace

Ripple::Ripple() {
    for (int i = 0; i < kResonators; ++i) {
        const double angle = (kLeastRadPerM + i * kSpacingRadPerM) * kCellM;
        turnReal_(i) = float(kKeptPerCell * std::cos(angle));
        turnImaginary_(i) = float(kKeptPerCell * std::sin(angle));
    }
    searchAfresh();
}

void Ripple::searchAfresh() {
    locked_ = false;
    real_.setZero();
    imaginary_.setZero();
    cellM_ = cellInput_ = noisePower_ = response_ = 0;
}

void Ripple::advance(double speedKmh, double dt) {
    const double distanceM = speedKmh / kKmhPerMps * dt;
    if (locked_) {
        turn(distanceM);
        return;
    }
    searching_ = speedKmh > kSlowestSearchKmh && distanceM < kLongestSearchStepM;
    if (!searching_) {
        if (noisePower_ > 0)
            searchAfresh();
        return;
    }
    for (cellM_ += distanceM; cellM_ >= kCellM && !locked_; cellM_ -= kCellM)
        ring();
}

void Ripple::ring() {
    const Bank before = real_ + float(cellInput_);
    real_ = before * turnReal_ - imaginary_ * turnImaginary_;
    imaginary_ = before * turnImaginary_ + imaginary_ * turnReal_;
    cellInput_ = 0;
    noisePower_ *= kKeptPerCell * kKeptPerCell;
    response_ *= kKeptPerCell;
    if (++cells_ % kCellsPerLook == 0)
        lockOntoStrongest();
}

void Ripple::lockOntoStrongest() {
    const Bank power = real_.square() + imaginary_.square();
    if (!(power.maxCoeff() > kLockPower * noisePower_))
        return;
    Eigen::Index strongest = 0;
    power.maxCoeff(&strongest);
    belief_.x << 2 * real_(strongest) / response_, 2 * imaginary_(strongest) / response_,
        kLeastRadPerM + double(strongest) * kSpacingRadPerM;
    const double size2 = belief_.x.head<2>().squaredNorm();
    belief_.p = kalman::Vector<3>(size2, size2, kSpacingRadPerM * kSpacingRadPerM / 4).asDiagonal();
    locked_ = true;
    lockedM_ = 0;
}

void Ripple::turn(double distanceM) {
    const double rolledM = std::abs(distanceM);
    const double cosine = std::cos(belief_.x(2) * distanceM);
    const double sine = std::sin(belief_.x(2) * distanceM);
    const kalman::Vector<3> next(cosine * belief_.x(0) - sine * belief_.x(1),
                                 sine * belief_.x(0) + cosine * belief_.x(1), belief_.x(2));
    const kalman::Vector<3> along(-next(1), next(0), 0);
    kalman::Matrix<3> a;
    a << cosine, -sine, along(0) * distanceM, sine, cosine, along(1) * distanceM, 0, 0, 1;
    kalman::Matrix<3> q = (kRipplePhaseNoise * rolledM * along).lazyProduct(along.transpose());
    q.diagonal() += rolledM * kalman::Vector<3>(kRippleSizeNoise, kRippleSizeNoise, kWavelengthNoise);
    kalman::predictExtended<3>(belief_, next, a, q);

    lockedM_ += rolledM;
    const double size2 = next.head<2>().squaredNorm();
    const bool faded = lockedM_ > kProbationM && size2 < kLeastPowerToVariance * (belief_.p(0, 0) + belief_.p(1, 1));
    if (faded || !(size2 < kLargestShare * kLargestShare))
        searchAfresh();
}

void Ripple::learn(double innovation, double variance, double speedKmh) {
    if (locked_) {
        if (std::abs(belief_.x(2) * speedKmh) > kRippleLowestHz * kTurn * kKmhPerMps)
            kalman::correctExtended<3, 1>(belief_, kalman::Vector<1>(innovation), {speedKmh, 0, 0},
                                          kalman::Matrix<1>(variance));
    } else if (searching_) {
        const double weight = speedKmh / variance;
        cellInput_ += weight * innovation;
        noisePower_ += weight * speedKmh;
        response_ += weight * speedKmh;
    }
}

} // namespace dynoaid::predictive
