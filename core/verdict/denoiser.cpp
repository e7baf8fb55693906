#include "core/verdict/denoiser.h"

#include <cmath>

namespace dynoaid {
namespace {

/// The Deslauriers-Dubuc half-band filter, which leaves a cubic as it is. Each octave spreads its taps twice as wide.
template <typename Values>
double halfBand(const Values& values, qint64 at, qint64 spread) {
    return (16 * values[at] + 9 * (values[at - spread] + values[at + spread]) - values[at - 3 * spread] -
            values[at + 3 * spread]) /
           32;
}
constexpr qint64 kHalfBandReach = 3;

/// The ticks on each side over which a band's power is taken: several of its cycles.
constexpr std::array<qint64, 5> kPowerReach{15, 15, 20, 30, 50};
/// Noise alone often gives a little more than its mean power. A band fades in between these multiples of that.
constexpr double kFadeFrom = 1.2;
constexpr double kFadeTo = 2.4;
/// The noise is gauged on the past, so a later tick knows best how it was here.
constexpr qint64 kNoiseAhead = 25;

double bandGain(double powerOverNoise) {
    if (powerOverNoise <= kFadeFrom)
        return 0;
    return std::sqrt(1 - 1 / powerOverNoise) * std::min((powerOverNoise - kFadeFrom) / (kFadeTo - kFadeFrom), 1.0);
}

} // namespace

Denoiser::Denoiser(std::function<void(const Tick&)> take) : take_(std::move(take)) {
    // A band's share of white noise is the energy of its response to a single pulse.
    constexpr qint64 kLength = 256;
    Recent response;
    for (qint64 i = 0; i < kLength; ++i)
        response.push(i == kLength / 2 ? 1 : 0);
    for (size_t level = 0; level < kOctaves; ++level) {
        Recent slower;
        for (qint64 i = 0; i < kLength; ++i) {
            slower.push(halfBand(response, i, qint64(1) << level));
            octaves_[level].noiseShare += std::pow(response[i] - slower[i], 2);
        }
        response = slower;
    }
}

void Denoiser::add(const Tick& tick) {
    ticks_.push(tick);
    input_.push(tick.kmh);
    advance(false);
}

void Denoiser::finish() {
    advance(true);
}

void Denoiser::advance(bool finishing) {
    const Recent* faster = &input_;
    qint64 spread = 1;
    for (Octave& octave : octaves_) {
        for (qint64 at = octave.slower.count(); at + (finishing ? 0 : kHalfBandReach * spread) < faster->count();
             ++at) {
            octave.slower.push(halfBand(*faster, at, spread));
            octave.detail.push((*faster)[at] - octave.slower.last());
            octave.energy.push(octave.energy.last() + octave.detail.last() * octave.detail.last());
        }
        faster = &octave.slower;
        spread *= 2;
    }
    for (; next_ + (finishing ? 0 : kPowerReach.back()) < faster->count(); ++next_) {
        Tick tick = ticks_[next_];
        tick.kmh = denoised(next_);
        take_(tick);
    }
}

double Denoiser::denoised(qint64 position) const {
    const double noiseKmh = ticks_[position + kNoiseAhead].noiseKmh;
    if (noiseKmh == 0)
        return input_[position];
    double kmh = octaves_.back().slower[position];
    for (size_t level = 0; level < kOctaves; ++level) {
        const Octave& octave = octaves_[level];
        const qint64 from = std::max<qint64>(position - kPowerReach[level] - 1, 0);
        const qint64 to = std::min<qint64>(position + kPowerReach[level], octave.energy.count() - 1);
        const double power = (octave.energy[to] - octave.energy[from]) / double(std::max<qint64>(to - from, 1));
        kmh += bandGain(power / (octave.noiseShare * noiseKmh * noiseKmh)) * octave.detail[position];
    }
    return kmh;
}

} // namespace dynoaid
