#include "core/tuning/survey.h"

#include "core/filter/short_number.h"
#include "core/tuning/noise_range.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// For each kind of filter. The classic one changes most with Q, and the predictive one costs most.
constexpr std::array kTrialsPerDecade{3, 2, 1};
/// Less than these is not seen.
constexpr double kVisibleLagS = 0.06;
constexpr double kVisibleErrorKmh = 0.01;
constexpr double kVisibleTrembleKmh = 0.005;
/// So many times the best tuning's figures are let pass.
constexpr double kMostLagRatio = 1.5;
constexpr double kMostTrembleRatio = 1.7;
constexpr double kMostErrorRatio = 1.25;
constexpr double kMostInnovationRatio = 2;

constexpr int kTrialDigits = 2;

} // namespace

Survey::Survey(const Stretch& stretch, const Tuning& like) : order(like.order) {
    if (!std::isfinite(stretch.noiseKmh))
        return;
    selfTuned.tuning.latencyS = like.latencyS;
    selfTuned.figures = assess(stretch, selfTuned.tuning);
    for (const FilterKind kind : {FilterKind::Classic, FilterKind::Kinematic, FilterKind::Predictive}) {
        const auto [least, most] = noiseRangeOf(kind);
        const double r = toDigits(std::clamp(stretch.noiseKmh * stretch.noiseKmh, least.r, most.r), kTrialDigits);
        const double perDecade = kTrialsPerDecade[size_t(kind)];
        for (long step = 0; step <= std::lround(std::log10(most.q / least.q) * perDecade); ++step) {
            const Tuning tuning{.kind = kind,
                                .q = toDigits(least.q * std::pow(10, double(step) / perDecade), kTrialDigits),
                                .r = r,
                                .order = like.order,
                                .latencyS = like.latencyS};
            if (const Assessment figures = assess(stretch, tuning); std::isfinite(figures.errorKmh))
                byKind[size_t(kind)].push_back({tuning, figures});
        }
    }
}

const Trial& Survey::best(FilterKind kind) const {
    const std::vector<Trial>& trials = byKind[size_t(kind)];
    if (kind == FilterKind::Predictive || trials.empty())
        return selfTuned;
    return *std::ranges::min_element(trials, {}, [](const Trial& trial) { return trial.figures.errorKmh; });
}

Fit fitOf(const Assessment& figures, const Assessment& best) {
    // At a steady speed the calmest filter always looks best.
    if (std::isnan(figures.lagS + best.lagS))
        return Fit::Unknown;
    const bool furtherOff = figures.errorKmh > kMostErrorRatio * best.errorKmh + kVisibleErrorKmh;
    if (figures.lagS > kMostLagRatio * std::max(best.lagS, 0.0) + kVisibleLagS)
        return Fit::Lagging;
    if (figures.trembleKmh > kMostTrembleRatio * best.trembleKmh + kVisibleTrembleKmh)
        return Fit::Nervous;
    // The predictive filter's gain rises when it is caught out, so a high gain alone does not make a cursor nervous.
    if (furtherOff)
        return figures.gain > best.gain && figures.trembleKmh > kMostErrorRatio * best.trembleKmh ? Fit::Nervous
                                                                                                  : Fit::Slow;
    const double ratio = figures.innovationRatio / std::fmin(std::fmax(best.innovationRatio, 0.1), 10);
    return ratio > kMostInnovationRatio       ? Fit::RTooSmall
           : ratio < 1 / kMostInnovationRatio ? Fit::RTooLarge
                                              : Fit::Good;
}

QString hintFor(const Assessment& figures, const Assessment& best) {
    const auto times = [](double value, double least) {
        return QString::number(value / std::max(least, 1e-3), 'f', 1);
    };
    switch (fitOf(figures, best)) {
    case Fit::Good:
        return QObject::tr("The tuning fits: it is close to the best that this filter can do here.");
    case Fit::Lagging:
        return QObject::tr("The cursor lags by %1, and %2 is possible. Move Q towards quick.")
            .arg(lagText(figures.lagS), lagText(std::max(best.lagS, 0.0)));
    case Fit::Slow:
        return QObject::tr(
                   "The cursor is slow to follow a change, and %1 times as far off as need be. Move Q towards quick.")
            .arg(times(figures.errorKmh, best.errorKmh));
    case Fit::Nervous:
        return QObject::tr(
                   "The cursor follows the noise, with %1 times the tremble of the best tuning. Move Q towards calm.")
            .arg(times(figures.trembleKmh, best.trembleKmh));
    case Fit::RTooSmall:
        return QObject::tr("The cursor is good, but R is less than the tacho's noise. Raise Q and R together.");
    case Fit::RTooLarge:
        return QObject::tr("The cursor is good, but R is more than the tacho's noise. Lower Q and R together.");
    case Fit::Unknown:
        break;
    }
    return QObject::tr("Lag and advice show when the car speeds up or slows down.");
}

} // namespace dynoaid
