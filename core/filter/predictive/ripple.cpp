#include "core/filter/predictive/ripple.h"

#include "core/filter/decay.h"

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
/// Over this distance, so much of the predicted ripple must come true for it to be used, and to be kept.
/// A fast car covers it within one manoeuvre, so it must also take this long.
constexpr double kProbationM = 25;
constexpr double kProbationS = 2.5;
constexpr double kProvenShare = 0.7;
constexpr double kDisprovenShare = 0.35;
/// After this distance at a crawl, the phase is lost.
constexpr double kLongestUntrackedM = 150;
/// Process noises per metre rolled, relative to the ripple's size. The distance comes from an estimated speed, and
/// drifts, while an eccentric tacho stays as it is.
constexpr double kRipplePhaseNoise = 3e-4;
constexpr double kRippleSizeNoise = 3.3e-5;
/// Anything slower cannot be told from driving.
constexpr double kRippleLowestHz = 1;
/// A warm roller grows a little.
constexpr double kWavelengthNoise = 1e-10;
/// No tacho that is fit for use has more.
constexpr double kLargestShare = 0.1;
/// What is slower than this is driving.
constexpr double kSlowRadPerS = 4;
constexpr double kQuickMemoryS = 1;
constexpr double kLeastQuickVariance = 1e-4;
/// More is a jump, after which the slow part starts again.
constexpr double kLargestQuickKmh = 20;
/// A manoeuvre rings all resonators in a range. Ripple stands this far above those from 3 to 8 places away.
constexpr float kLeastProminence = 7;
constexpr int kNearestNeighbour = 3;
constexpr int kNeighbours = 6;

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
    speedKmh_ = speedKmh;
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
    const double lowestRadPerM = kRippleLowestHz * kTurn * kKmhPerMps / speedKmh_;
    const int first = std::clamp(int(std::ceil((lowestRadPerM - kLeastRadPerM) / kSpacingRadPerM)), 0, kResonators - 1);
    const auto candidates = power.tail(kResonators - first);
    if (!(noisePower_ > 0 && candidates.maxCoeff() > kLockPower * noisePower_))
        return;
    Eigen::Index strongest = 0;
    candidates.maxCoeff(&strongest);
    strongest += first;
    for (const Eigen::Index from : {strongest - kNearestNeighbour - kNeighbours + 1, strongest + kNearestNeighbour}) {
        const bool exist = from >= 0 && from + kNeighbours <= kResonators;
        if (exist && power(strongest) < kLeastProminence * power.segment<kNeighbours>(from).mean())
            return;
    }
    belief_.x << 2 * real_(strongest) / response_, 2 * imaginary_(strongest) / response_,
        kLeastRadPerM + double(strongest) * kSpacingRadPerM;
    const double variance = belief_.x.head<2>().squaredNorm() / kLockPower;
    belief_.p = kalman::Vector<3>(variance, variance, kSpacingRadPerM * kSpacingRadPerM / 4).asDiagonal();
    locked_ = true;
    proven_ = false;
    predicted_ = {};
    probation_ = untrackedM_ = foreseen_ = cameTrue_ = 0;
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
    const double sizeNoise = kRippleSizeNoise * along.squaredNorm();
    q.diagonal() += rolledM * kalman::Vector<3>(sizeNoise, sizeNoise, kWavelengthNoise);
    kalman::predictExtended<3>(belief_, next, a, q);

    untrackedM_ += rolledM;
    if (untrackedM_ > kLongestUntrackedM || !(next.head<2>().squaredNorm() < kLargestShare * kLargestShare))
        searchAfresh();
}

void Ripple::track(double quickKmh, double predictedKmh, double speedKmh, double dt) {
    const double served = dt * std::min(std::abs(speedKmh) / kKmhPerMps / kProbationM, 1 / kProbationS);
    const double kept = decay(served);
    foreseen_ = kept * foreseen_ + predictedKmh * predictedKmh / quickVariance_;
    cameTrue_ = kept * cameTrue_ + predictedKmh * quickKmh / quickVariance_;
    // No sample counts for much, however clean the tacho: a nimble tracker would take manoeuvres for ripple.
    const double variance = quickVariance_ + belief_.x.head<2>().squaredNorm() * speedKmh * speedKmh;
    kalman::correctExtended<3, 1>(belief_, kalman::Vector<1>(quickKmh - predictedKmh), {speedKmh, 0, 0},
                                  kalman::Matrix<1>(variance));

    untrackedM_ = 0;
    probation_ += served;
    if (probation_ < 1)
        return;
    proven_ = proven_ || (cameTrue_ > kProvenShare * foreseen_ && foreseen_ > kLockPower);
    if (cameTrue_ < kDisprovenShare * foreseen_)
        searchAfresh();
}

double Ripple::HighPass::quickPartOf(double valueKmh, double dt) {
    const double quick = valueKmh - (slowKmh + slowAccel * dt);
    if (!(std::abs(quick) < kLargestQuickKmh + kLargestShare * std::abs(valueKmh))) {
        slowKmh = valueKmh;
        slowAccel = 0;
        return 0;
    }
    // A critically damped alpha-beta filter.
    const double kept = decay(kSlowRadPerS * dt);
    slowKmh = valueKmh - kept * kept * quick;
    slowAccel += (1 - kept) * (1 - kept) / dt * quick;
    return quick;
}

void Ripple::learn(double measuredKmh, double speedKmh, double dt) {
    if (dt <= 0)
        return;
    const double quick = measured_.quickPartOf(measuredKmh, dt);
    quickVariance_ += std::min(dt / kQuickMemoryS, 0.1) * (quick * quick + kLeastQuickVariance - quickVariance_);
    const double stepM = speedKmh / kKmhPerMps * dt;
    if (locked_) {
        const double predicted = predicted_.quickPartOf(belief_.x(0) * speedKmh, dt);
        // As the samples see it, which at a slow poll is an alias.
        const double turns = belief_.x(2) * stepM / kTurn;
        if (std::abs(turns - std::floor(turns + 0.5)) > kRippleLowestHz * dt)
            track(quick, predicted, speedKmh, dt);
    } else if (searching_ && stepM < kLongestSearchStepM) {
        const double weight = speedKmh / quickVariance_;
        cellInput_ += weight * quick;
        noisePower_ += weight * speedKmh;
        response_ += weight * speedKmh;
    }
}

} // namespace dynoaid::predictive
