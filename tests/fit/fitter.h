// Fits the constants of the predictive filter: the least error of the cursor, with little tremble.
#pragma once

#include "core/filter/predictive/predictive_filter.h"
#include "core/filter/short_number.h"
#include "core/tuning/assessment.h"

#include <QRegularExpression>

#include <array>
#include <cmath>
#include <functional>
#include <vector>

namespace dynoaid::fit {

using predictive::Constants;

struct Fitted {
    const char* name;
    double Constants::*member;
};

inline constexpr auto kFitted = std::to_array<Fitted>({{"tachoLagS", &Constants::tachoLagS},
                                                       {"briskNoise", &Constants::briskNoise},
                                                       {"noisePerAccel2", &Constants::noisePerAccel2},
                                                       {"toBriskPerS", &Constants::toBriskPerS},
                                                       {"toCalmPerS", &Constants::toCalmPerS},
                                                       {"tachoShiftNoise", &Constants::tachoShiftNoise},
                                                       {"tachoShiftEndsPerS", &Constants::tachoShiftEndsPerS},
                                                       {"tachoShiftsPerKmh", &Constants::tachoShiftsPerKmh},
                                                       {"tachoQWindowS", &Constants::tachoQWindowS},
                                                       {"engineLagS", &Constants::engineLagS},
                                                       {"pedalSmoothingS", &Constants::pedalSmoothingS},
                                                       {"throttleKnee", &Constants::throttleKnee},
                                                       {"halfPullKmh", &Constants::halfPullKmh},
                                                       {"throttleGainVariance", &Constants::throttleGainVariance},
                                                       {"kneeGainVariance", &Constants::kneeGainVariance},
                                                       {"unexplainedNoise", &Constants::unexplainedNoise},
                                                       {"gainNoisePerAccel", &Constants::gainNoisePerAccel},
                                                       {"gainShiftNoise", &Constants::gainShiftNoise},
                                                       {"gainNoisePerJerk2", &Constants::gainNoisePerJerk2},
                                                       {"slowGainNoise", &Constants::slowGainNoise},
                                                       {"pedalShiftNoise", &Constants::pedalShiftNoise},
                                                       {"pedalShiftEndsPerS", &Constants::pedalShiftEndsPerS},
                                                       {"pedalShiftsPerKmh", &Constants::pedalShiftsPerKmh},
                                                       {"pedalQWindowS", &Constants::pedalQWindowS},
                                                       {"trustMargin", &Constants::trustMargin},
                                                       {"mostHarm", &Constants::mostHarm},
                                                       {"qLearningRate", &Constants::qLearningRate},
                                                       {"shiftPriorPasses", &Constants::shiftPriorPasses},
                                                       {"takeUpS", &Constants::takeUpS},
                                                       {"takeUpWithPedalsS", &Constants::takeUpWithPedalsS},
                                                       {"halfTakeUpPeriodS", &Constants::halfTakeUpPeriodS}});
static_assert(kFitted.size() * sizeof(double) == sizeof(Constants), "every constant is fitted");

struct Case {
    QString name;
    Stretch stretch;
    double mostTrembleKmh = 0; ///< Of the cursor's error. More counts as error does.
    double weight = 1;
};

struct Outcome {
    double errorKmh = 0;
    double trembleKmh = 0;
};

inline Outcome outcomeOf(const Stretch& stretch, Filter& filter) {
    const Curve cursor = filteredBy(filter, stretch.log).cursor;
    TrembleFilter highPass;
    double frames = 0, error2 = 0, tremble2 = 0;
    for (size_t i = 0; i < cursor.kmh.size(); ++i) {
        const double error = cursor.kmh[i] - stretch.reference.kmh[i];
        const double tremble = highPass.next(error);
        if (cursor.timeS[i] < stretch.fromS || std::isnan(error))
            continue;
        frames += 1;
        error2 += error * error;
        tremble2 += tremble * tremble;
    }
    return {std::sqrt(error2 / frames), std::sqrt(tremble2 / frames)};
}

inline Outcome outcomeOf(const Stretch& stretch, const Constants& constants) {
    predictive::PredictiveFilter filter({}, nullptr, constants);
    return outcomeOf(stretch, filter);
}

/// In logarithms, so that a per cent counts alike on a quiet tacho and a noisy one.
inline double costOf(const std::vector<Case>& cases, const Constants& constants) {
    double sum = 0;
    double weights = 0;
    for (const Case& each : cases) {
        const Outcome outcome = outcomeOf(each.stretch, constants);
        sum += each.weight *
               (std::log(outcome.errorKmh) + std::max(std::log(outcome.trembleKmh / each.mostTrembleKmh), 0.0));
        weights += each.weight;
    }
    return sum / weights;
}

/// One round of a compass search: each constant goes up or down by `factor` for as long as that clearly pays. The cost
/// has steps, where a gate or a mode tips over, so gradients are of no use.
inline Constants improved(Constants constants, double factor, const std::function<double(const Constants&)>& cost) {
    constexpr double kLeastGain = 1e-3;
    double least = cost(constants);
    for (const Fitted& fitted : kFitted) {
        const double before = constants.*fitted.member;
        for (const double step : {factor, 1 / factor}) {
            for (Constants tried = constants;;) {
                tried.*fitted.member = toDigits(tried.*fitted.member * step, 2);
                const double triedCost = cost(tried);
                if (!(triedCost < least - kLeastGain))
                    break;
                least = triedCost;
                constants = tried;
            }
            if (constants.*fitted.member != before)
                break;
        }
    }
    return constants;
}

/// The text of constants.h with these values.
inline QString withConstants(QString header, const Constants& constants) {
    for (const Fitted& fitted : kFitted)
        header.replace(QRegularExpression(QString("double %1 = [^;]+;").arg(fitted.name)),
                       QString("double %1 = %2;").arg(fitted.name).arg(constants.*fitted.member));
    return header;
}

} // namespace dynoaid::fit
