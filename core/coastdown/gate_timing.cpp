#include "core/coastdown/gate_timing.h"

#include "core/base/median.h"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// Twice the four unknowns of the curve.
constexpr size_t kLeastCoastPolls = 8;
/// The samples that may correct the curve lie this near an edge, in speed and in time.
constexpr double kEdgeReachKmh = 1, kEdgeReachS = 0.5;
constexpr double kSignificantErrors = 3;
/// The curve is continued this far beyond the samples, in speed or in time.
constexpr double kMostBeyondKmh = 1.5, kMostBeyondS = 2.5;
/// A gate may lie off the fitted road load by the greater of these, which for a car is about 17 N.
constexpr double kUnevenMps2 = 0.01, kUnevenShare = 0.05;
/// In the lowest gate. Tyres, bearings and air take a quarter of this even from a motorcycle. An empty dyno may be set
/// to any load.
constexpr double kHardestCoastMps2 = 0.5;

/// v(t) = v0 - ∫ (a + b v + c v²) dt is linear in its four unknowns, and the integrals average the noise out.
class CoastCurve {
public:
    explicit CoastCurve(std::span<const Poll> polls) : polls_(polls) {
        std::vector<Eigen::Vector4d> terms(polls.size(), Eigen::Vector4d(1, 0, 0, 0));
        Eigen::Matrix4d normal = Eigen::Matrix4d::Zero();
        Eigen::Vector4d moments = Eigen::Vector4d::Zero();
        for (size_t i = 0; i < polls.size(); ++i) {
            if (i > 0)
                terms[i] = terms[i - 1] - (slowingTerms(polls[i - 1].kmh) + slowingTerms(polls[i].kmh)) / 2 *
                                              (polls[i].timeS - polls[i - 1].timeS);
            normal += terms[i] * terms[i].transpose();
            moments += terms[i] * polls[i].kmh;
        }
        solver_.compute(normal);
        unknowns_ = solver_.solve(moments);
        for (const Eigen::Vector4d& each : terms)
            curveKmh_.push_back(each.dot(unknowns_));

        // From one residual to the next, so that a real departure is not taken for noise.
        constexpr double kMedianStepPerDeviation = 0.954;
        std::vector<double> steps;
        for (size_t i = 1; i < polls.size(); ++i)
            steps.push_back(std::abs(residualKmh(i) - residualKmh(i - 1)));
        noiseKmh_ = medianInPlace(steps) / kMedianStepPerDeviation;
    }

    /// NaN if the samples do not come near it.
    double timeAt(double kmh) const {
        const auto past = std::ranges::find_if(curveKmh_, [kmh](double each) { return each <= kmh; });
        const size_t i = std::min(size_t(past - curveKmh_.begin()), polls_.size() - 1);
        const double kmhPerS = slowingTerms((kmh + curveKmh_[i]) / 2).dot(unknowns_);
        const double offKmh = curveKmh_[i] - kmh;
        if (!(kmhPerS > 0) || std::abs(offKmh) > std::max(kMostBeyondKmh, kMostBeyondS * kmhPerS))
            return kNoValue;
        return polls_[i].timeS + (offKmh + departureKmh(i, kmhPerS)) / kmhPerS;
    }

    double doubtKmhPerS(double kmh) const {
        const Eigen::Vector4d terms = slowingTerms(kmh);
        return noiseKmh_ * std::sqrt(terms.dot(solver_.solve(terms)));
    }

private:
    static Eigen::Vector4d slowingTerms(double kmh) {
        constexpr double kScaleKmh = 100; // Keeps the three alike in size.
        return {0, 1, kmh / kScaleKmh, kmh * kmh / (kScaleKmh * kScaleKmh)};
    }

    double residualKmh(size_t i) const { return polls_[i].kmh - curveKmh_[i]; }

    /// How far the samples around this one lie above the curve, less what noise would explain.
    double departureKmh(size_t middle, double kmhPerS) const {
        const double reachS = std::max(kEdgeReachKmh / kmhPerS, kEdgeReachS), atS = polls_[middle].timeS;
        std::vector<double> residuals;
        for (auto i = size_t(std::ranges::lower_bound(polls_, atS - reachS, {}, &Poll::timeS) - polls_.begin());
             i < polls_.size() && polls_[i].timeS <= atS + reachS; ++i)
            residuals.push_back(residualKmh(i));
        constexpr double kMedianErrorPerMeanError = 1.253;
        const double chanceKmh =
            kSignificantErrors * kMedianErrorPerMeanError * noiseKmh_ / std::sqrt(double(residuals.size()));
        const double medianKmh = medianInPlace(residuals);
        return std::abs(medianKmh) > chanceKmh ? medianKmh - chanceKmh * chanceKmh / medianKmh : 0;
    }

    std::span<const Poll> polls_;
    Eigen::LDLT<Eigen::Matrix4d> solver_;
    Eigen::Vector4d unknowns_;
    std::vector<double> curveKmh_;
    double noiseKmh_ = 0;
};

/// The force on one kilogram is the deceleration.
std::optional<Rejection> faultOfGates(const std::vector<Gate>& gates, CoastPurpose purpose) {
    for (const Gate& gate : gates)
        if (!(gate.timeS > 0))
            return Rejection{Rejection::Cause::Uneven, gate.speedKmh()};
    if (const double lowestMps2 = gates.back().forceN(1);
        purpose == CoastPurpose::SetLoad && lowestMps2 > kHardestCoastMps2)
        return Rejection{Rejection::Cause::TooHard, gates.back().speedKmh(), lowestMps2};
    const RoadLoad fitted = roadLoadOf(gates, 1);
    const auto unevenness = [&](const Gate& gate) {
        const double fittedMps2 = fitted.forceN(gate.speedKmh());
        return std::abs(gate.forceN(1) - fittedMps2) / std::max(kUnevenMps2, kUnevenShare * fittedMps2);
    };
    if (const Gate worst = std::ranges::max(gates, {}, unevenness); unevenness(worst) > 1)
        return Rejection{Rejection::Cause::Uneven, worst.speedKmh()};
    return {};
}

} // namespace

void timeGates(Coast& coast, std::span<const Poll> polls, const CoastPlan& plan) {
    const std::vector<double> edgesKmh = plan.edgesKmh();
    if (polls.size() < kLeastCoastPolls) {
        coast.rejection = Rejection{Rejection::Cause::Uneven, edgesKmh.front()};
        return;
    }
    const CoastCurve curve(polls);
    const double startS = curve.timeAt(edgesKmh.front());
    std::vector<Gate> gates;
    double enteredS = startS;
    for (size_t edge = 1; edge < edgesKmh.size(); ++edge) {
        const double leftS = curve.timeAt(edgesKmh[edge]);
        gates.push_back({edgesKmh[edge - 1], edgesKmh[edge], leftS - enteredS});
        enteredS = leftS;
    }
    coast.rejection = faultOfGates(gates, plan.purpose);
    if (coast.rejection)
        return;
    coast.startS = startS;
    coast.rateHz = double(polls.size() - 1) / (polls.back().timeS - polls.front().timeS);
    coast.doubtMps2 = curve.doubtKmhPerS(gates.front().speedKmh()) / kKmhPerMps;
    coast.gates = std::move(gates);
}

} // namespace dynoaid
