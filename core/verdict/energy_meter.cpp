#include "core/verdict/energy_meter.h"

#include "core/verdict/limits.h"

#include <cmath>

namespace dynoaid {
namespace {

/// Sub-Annex 8, Table A8/1.
constexpr double kLeastBatteryHz = 20;
/// An interval so much longer than usual is a gap.
constexpr double kBatteryGapS = 0.5;
constexpr double kSlowestBatteryPeriodS = 2;
/// Across more than this, a straight line says nothing of the current.
constexpr double kLongestBridgedS = kSlowestBatteryPeriodS + kBatteryGapS;
/// Without a speed no ticks come, and the energy is booked after so long all the same.
constexpr double kLongestWaitForTicksS = 30;
constexpr double kDrivenInStopKmh = 3;
/// A traction battery's power follows the driving far more closely than this.
constexpr double kLeastCorrelation = 0.2;
constexpr double kLeastSecondsForSign = 20;

} // namespace

void EnergyMeter::Sums::add(const BatteryFlow& flow, double share) {
    positiveWh += share * flow.positiveWh;
    negativeWh += share * flow.negativeWh;
    positiveAh += share * flow.positiveAh;
    negativeAh += share * flow.negativeAh;
}

void EnergyMeter::Sums::remove(const Sums& part) {
    for (const auto sum : {&Sums::positiveWh, &Sums::negativeWh, &Sums::positiveAh, &Sums::negativeAh, &Sums::km})
        this->*sum -= part.*sum;
}

void EnergyMeter::SignGauge::add(double gained, double wh) {
    ++count;
    x += gained;
    y += wh;
    xx += gained * gained;
    yy += wh * wh;
    xy += gained * wh;
}

double EnergyMeter::SignGauge::correlation() const {
    return (count * xy - x * y) / std::sqrt((count * xx - x * x) * (count * yy - y * y));
}

EnergyMeter::EnergyMeter(const Profile& profile)
    : profile_(profile), rounds_(profile.rounds.size()), stops_(profile.rounds.size()),
      phases_(std::max<size_t>(profile.phases.size(), 1)), periodS_(kSlowestBatteryPeriodS) {}

void EnergyMeter::add(const DrivePoint& point) {
    const bool pastTheEnd = sampled_.toS >= endS() || (!point.running && std::isfinite(endS_));
    if (pastTheEnd || !std::isfinite(point.timeS + point.profileTimeS))
        return;
    const double stepS = std::isnan(last_.timeS) ? 0 : point.timeS - last_.timeS;
    const bool rolls = std::abs(point.rawKmh) > kDrivenInStopKmh;
    silentS_ += stepS;
    activeS_ += point.running && last_.running
                    ? point.profileTimeS - (stepS > 0 ? last_.profileTimeS : point.profileTimeS)
                : rolls ? stepS
                        : 0;
    if (point.running)
        openStop_ = {};
    else if (rolls)
        for (Sums* sums : {&whole_, &openStop_, &stops_[profile_.roundAt(point.profileTimeS)]})
            sums->km += point.rawKmh * stepS / kSecondsPerHour;
    if (std::isnan(last_.timeS))
        sampled_.toS = point.profileTimeS;
    last_ = point;
    const BatteryFlow& flow = point.battery;
    if (flow.samples == 0)
        return;

    const bool believed = checkInterval(samples_ == 0 ? silentS_ : flow.longestS, point.profileTimeS);
    sampled_ = {sampled_.toS, point.profileTimeS, believed ? flow : BatteryFlow()};
    samplingS_ += believed ? silentS_ : 0;
    samples_ += flow.samples;
    silentS_ = activeS_ = 0;
    if (point.running) {
        waiting_.push_back(sampled_);
    } else {
        for (Sums* sums : {&whole_, &openStop_, &stops_[profile_.roundAt(point.profileTimeS)]})
            sums->add(sampled_.flow, 1);
    }
    for (; !waiting_.empty() && waiting_.front().toS < point.profileTimeS - kLongestWaitForTicksS; waiting_.pop_front())
        book(waiting_.front());
}

bool EnergyMeter::checkInterval(double intervalS, double toS) {
    if (intervalS <= periodS_ + kBatteryGapS) {
        periodS_ = intervalS > 0 ? std::min(intervalS, kSlowestBatteryPeriodS) : periodS_;
        return true;
    }
    const double fromS = std::max(sampled_.toS, 0.0);
    // With the powertrain off, a vehicle's own bus falls silent.
    if (intervalS > kLongestBridgedS && activeS_ <= kLongestBridgedS && toS > 0) {
        ++gapsInStops_.count;
        gapsInStops_.value += intervalS;
        return false;
    }
    const double withinS = intervalS - std::max(-sampled_.toS, 0.0) - std::max(toS - endS(), 0.0);
    if (withinS <= kBatteryGapS || toS <= 0)
        return true;
    if (gaps_.size() < Verdict::kMostListed)
        gaps_.push_back({fromS, withinS});
    ++longestGap_.count;
    if (withinS > longestGap_.value) {
        longestGap_.value = withinS;
        longestGap_.timeS = fromS;
    }
    if (withinS <= kLongestBridgedS)
        return true;
    whole_.unknown = true;
    for (size_t round = profile_.roundAt(fromS); round <= profile_.roundAt(toS); ++round)
        rounds_[round].unknown = true;
    for (size_t phase = profile_.phaseAt(fromS); phase <= profile_.phaseAt(toS); ++phase)
        phases_[phase].unknown = true;
    return false;
}

void EnergyMeter::book(const Entry& entry) {
    const double fromS = std::clamp(entry.fromS, 0.0, endS()), toS = std::clamp(entry.toS, 0.0, endS());
    const double share = entry.toS > entry.fromS             ? (toS - fromS) / (entry.toS - entry.fromS)
                         : entry.toS > 0 && entry.toS == toS ? 1
                                                             : 0;
    const double middleS = (fromS + toS) / 2;
    for (Sums* sums : {&whole_, &rounds_[profile_.roundAt(middleS)], &phases_[profile_.phaseAt(middleS)]})
        sums->add(entry.flow, share);
}

void EnergyMeter::addTick(double timeS, double kmh) {
    for (; !waiting_.empty() && waiting_.front().toS <= timeS; waiting_.pop_front())
        book(waiting_.front());
    for (Sums* sums : {&whole_, &rounds_[profile_.roundAt(timeS)], &phases_[profile_.phaseAt(timeS)]})
        sums->km += kmh * kTickS / kSecondsPerHour;
    if (ticks_++ % tickAt(1) != 0)
        return;
    const double wh = whole_.positiveWh - whole_.negativeWh;
    if (ticks_ > 1 && silentS_ <= kLongestBridgedS)
        sign_.add(kmh * kmh - secondKmh_ * secondKmh_, wh - secondWh_);
    secondKmh_ = kmh;
    secondWh_ = wh;
}

void EnergyMeter::endAt(double profileTimeS) {
    endS_ = profileTimeS;
    if (last_.running)
        return;
    whole_.remove(openStop_);
    stops_[profile_.roundAt(last_.profileTimeS)].remove(openStop_);
    openStop_ = {};
}

void EnergyMeter::finish() {
    const double toS = std::min(last_.profileTimeS, endS()), spanS = sampled_.toS - sampled_.fromS;
    // After the last sample there is no line to follow, so its flow goes on.
    if (measured() && toS > sampled_.toS && checkInterval(silentS_, last_.profileTimeS) && spanS > 0) {
        const double share = (toS - sampled_.toS) / spanS;
        for (Sums* sums : {&whole_, &rounds_[profile_.roundAt(sampled_.toS)], &phases_[profile_.phaseAt(sampled_.toS)]})
            sums->add(sampled_.flow, share);
    }
    for (; !waiting_.empty(); waiting_.pop_front())
        book(waiting_.front());
    silentS_ = activeS_ = 0;
}

bool EnergyMeter::signIsShown() const {
    return sign_.count >= kLeastSecondsForSign && std::abs(sign_.correlation()) >= kLeastCorrelation;
}

bool EnergyMeter::dischargeIsPositive() const {
    return signIsShown() ? sign_.correlation() > 0 : whole_.positiveWh >= whole_.negativeWh;
}

Energy EnergyMeter::energyOf(const Sums& sums) const {
    if (!measured() || sums.unknown)
        return {.distanceKm = sums.km};
    const bool positive = dischargeIsPositive();
    const double sign = positive ? 1 : -1;
    return {sign * (sums.positiveWh - sums.negativeWh), sign * (sums.positiveAh - sums.negativeAh),
            positive ? sums.negativeWh : sums.positiveWh, positive ? sums.negativeAh : sums.positiveAh, sums.km};
}

BatteryFacts EnergyMeter::facts() const {
    BatteryFacts facts{dischargeIsPositive(), samplingS_ > 0 ? double(samples_ - 1) / samplingS_ : kNoValue, 0, gaps_};
    for (const Sums& sums : stops_)
        facts.inStopsWh += energyOf(sums).wh;
    return facts;
}

std::optional<Finding> EnergyMeter::lost() const {
    const bool open = activeS_ > kLongestBridgedS && sampled_.toS < endS() && !std::isfinite(endS_);
    if (!whole_.unknown && !open)
        return {};
    if (!measured())
        return Finding{Finding::Kind::NoBattery, Finding::Outcome::Voids};
    Finding gap =
        whole_.unknown
            ? longestGap_
            : Finding{.kind = Finding::Kind::BatteryGaps, .value = silentS_, .timeS = sampled_.toS, .count = 1};
    gap.outcome = Finding::Outcome::Voids;
    gap.limit = kLongestBridgedS;
    return gap;
}

void EnergyMeter::check(bool needed, std::vector<Finding>& findings) const {
    using enum Finding::Outcome;
    if (!measured()) {
        if (needed || last_.battery.wired)
            findings.push_back({Finding::Kind::NoBattery, needed ? Voids : Warns});
        return;
    }
    Finding gaps = longestGap_;
    gaps.limit = kLongestBridgedS;
    gaps.outcome = gaps.count == 0 ? Met : needed && whole_.unknown ? Voids : Warns;
    findings.push_back(gaps);
    const double rateHz = facts().rateHz;
    findings.push_back({Finding::Kind::BatteryRate, fastEnough(rateHz, kLeastBatteryHz) ? Met : Warns, rateHz, kNoValue,
                        kLeastBatteryHz});
    if (gapsInStops_.count > 0)
        findings.push_back(gapsInStops_);
    if (!signIsShown() && sign_.count >= kLeastSecondsForSign)
        findings.push_back({Finding::Kind::BatterySign});
}

} // namespace dynoaid
