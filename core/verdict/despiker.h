// Takes lone spikes out of a measured speed, and gauges its white noise. The verdict and the export share it.
#pragma once

#include "core/base/numbers.h"
#include "core/verdict/noise_gauge.h"

#include <QtGlobal>

#include <functional>

namespace dynoaid {

/// A good sample of the speed.
struct Poll {
    double timeS = 0;
    double kmh = 0;
    double throttlePct = kNoValue;
    double brakePct = kNoValue;
    bool afterGap = false;
};

class Despiker {
public:
    /// `take` gets every poll, in order, once half a tick and one more poll have followed it.
    explicit Despiker(std::function<void(const Poll&)> take) : take_(std::move(take)) {}

    void add(const Poll& poll);
    /// Gives the polls that wait for their neighbours.
    void flush();

    qint64 spikes() const { return spikes_; }
    /// That of white noise at 10 Hz which is as strong as the signal's is lately. 0 for a clean signal.
    double tickNoiseKmh() const { return tickNoiseKmh_; }

private:
    void passOn();
    Poll withoutSpike(qint64 position);
    void gaugeNoise();

    std::function<void(const Poll&)> take_;
    History<Poll, 16> polls_;
    History<Poll, 4> clean_;
    NoiseGauge gauge_;
    double gaugedS_ = 0;
    int gauged_ = 0;
    double tickNoiseKmh_ = 0;
    qint64 spikes_ = 0;
};

} // namespace dynoaid
