#include "core/brake/brake_channels.h"

#include "core/base/error.h"
#include "core/base/unit.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

/// Longer than any step that an estimator takes, so that only a real silence counts.
constexpr double kBrakeSilenceS = 0.05;

} // namespace

BrakeChannels::BrakeChannels(const std::vector<Channel>& channels)
    : wheel_(require(channels, "wheel", "rad/s")), torque_(require(channels, "brake_torque", "N*m")),
      roller_(find(channels, "roller", "km/h")) {
    if (!roller_)
        roller_ = find(channels, "raw_speed", "km/h");
}

std::optional<BrakeChannels::Source> BrakeChannels::find(const std::vector<Channel>& channels, const QString& name,
                                                         const QString& unit) {
    const auto found = findChannel(channels, name);
    if (!found)
        return {};
    const QString& ownUnit = channels[*found].unit;
    try {
        return Source{*found, conversionFactor(ownUnit, unit)};
    } catch (const InputError&) {
        throw InputError(QObject::tr("the channel %1 is in \"%2\"; give it a unit like %3").arg(name, ownUnit, unit));
    }
}

BrakeChannels::Source BrakeChannels::require(const std::vector<Channel>& channels, const QString& name,
                                             const QString& unit) {
    if (const auto source = find(channels, name, unit))
        return *source;
    throw InputError(QObject::tr("the bench has no channel %1; a brake test needs wheel and brake_torque").arg(name));
}

std::optional<BrakeSample> BrakeChannels::sampleOf(const Row& row) {
    const BrakeSample sample{row.timeS, wheel_.in(row), torque_.in(row), roller_ ? roller_->in(row) : kNoValue};
    const bool empty = std::isnan(sample.wheelRadS) && std::isnan(sample.brakeTorqueNm) && std::isnan(sample.rollerKmh);
    if (empty && row.timeS - lastS_ < kBrakeSilenceS)
        return {};
    lastS_ = row.timeS;
    return sample;
}

} // namespace dynoaid
