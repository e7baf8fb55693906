// Books what the battery gives and takes to the phases and cycles of a run, and notes where its signal has gaps.
#pragma once

#include "core/signal/drive_point.h"
#include "core/verdict/verdict.h"

#include <deque>
#include <limits>

namespace dynoaid {

class EnergyMeter {
public:
    /// The profile must outlive it.
    explicit EnergyMeter(const Profile& profile);

    /// Every point, whether the trace moves or not.
    void add(const DrivePoint& point);
    /// Each tick that has been judged. Energy waits for them, since they may show that the test had ended by then.
    void addTick(double timeS, double kmh);
    /// Nothing after that time counts.
    void endAt(double profileTimeS);
    void finish();

    bool measured() const { return samples_ > 0; }
    /// Up to the latest tick, and in the stops.
    double drivenKm() const { return whole_.km; }
    Energy whole() const { return energyOf(whole_); }
    Energy ofRound(size_t round) const { return energyOf(rounds_[round]); }
    Energy ofPhase(size_t phase) const { return energyOf(phases_[phase]); }
    /// The round with the stops in it.
    double whWithStops(size_t round) const { return ofRound(round).wh + energyOf(stops_[round]).wh; }
    BatteryFacts facts() const;
    /// A gap too long to bridge. It may still be going on.
    std::optional<Finding> lost() const;
    /// After `finish`. Only where the energy is `needed` does the lack of it void the run.
    void check(bool needed, std::vector<Finding>& findings) const;

private:
    struct Sums {
        double positiveWh = 0;
        double negativeWh = 0;
        double positiveAh = 0;
        double negativeAh = 0;
        double km = 0;
        bool unknown = false;

        void add(const BatteryFlow& flow, double share);
        void remove(const Sums& part);
    };
    /// A flow, and the profile time over which it came.
    struct Entry {
        double fromS = 0;
        double toS = 0;
        BatteryFlow flow;
    };
    /// The energy of each second against the kinetic energy gained in it. Their correlation has the sign of discharge.
    struct SignGauge {
        void add(double gained, double wh);
        double correlation() const;

        double count = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0;
    };

    double endS() const { return std::min(endS_, profile_.durationS()); }
    /// False if the flow across that interval is not to be believed.
    bool checkInterval(double intervalS, double toS);
    void book(const Entry& entry);
    bool signIsShown() const;
    bool dischargeIsPositive() const;
    Energy energyOf(const Sums& sums) const;

    const Profile& profile_;
    double endS_ = std::numeric_limits<double>::infinity();
    std::deque<Entry> waiting_;
    Sums whole_;
    std::vector<Sums> rounds_;
    std::vector<Sums> stops_; ///< By round.
    std::vector<Sums> phases_;
    Sums openStop_; ///< It may turn out to have come after the end.

    DrivePoint last_{kNoValue};
    Entry sampled_;      ///< The latest that had a sample.
    double silentS_ = 0; ///< Since then,
    double activeS_ = 0; ///< and how much of that the trace or the vehicle moved.
    double periodS_;
    qint64 samples_ = 0;
    double samplingS_ = 0;
    std::vector<Gap> gaps_;
    Finding longestGap_{.kind = Finding::Kind::BatteryGaps, .value = 0};
    Finding gapsInStops_{.kind = Finding::Kind::BatteryGapsInStops, .value = 0};

    SignGauge sign_;
    qint64 ticks_ = 0;
    double secondKmh_ = 0; ///< These two at the last whole second.
    double secondWh_ = 0;
};

} // namespace dynoaid
