// All that the program remembers between starts, and the key of each. A key that has been released keeps its meaning.
#pragma once

#include <QStringList>
#include <QVariant>

namespace dynoaid {

/// One value in the user's settings, or a group of them. For any thread.
class Setting {
public:
    explicit Setting(QString key) : key_(std::move(key)) {}

    QVariant value(const QVariant& fallback = {}) const;
    QString text(const QString& fallback = {}) const { return value(fallback).toString(); }
    void set(const QVariant& value) const;
    /// For what the user asked to save: writes at once, and throws a DeviceError if that fails.
    void save(const QVariant& value) const;
    void remove() const;

    /// A member of this group.
    Setting operator/(const QString& name) const { return Setting(key_ + '/' + name); }
    QStringList members() const;

private:
    QString key_;
};

/// A member's name for a path or another long text, whose slashes would make a tree of groups.
QString settingNameFor(const QString& text);

namespace setting {

inline const Setting kWindowGeometry{"window/geometry"};
inline const Setting kLightTheme{"window/light"};
inline const Setting kBench{"window/bench"};
inline const Setting kProfile{"window/profile"};
inline const Setting kOpenRuns{"recording"}; ///< A member for each run that is being recorded.

inline const Setting kRescuedRuns{"rescued"}; ///< One for each that was rescued as the program ended.

inline const Setting kDriveMph{"drive/mph"};
inline const Setting kDriveUpwards{"drive/upwards"};
inline const Setting kDriveSound{"drive/sound"};
inline const Setting kDriveMonitor{"drive/monitor"};
inline const Setting kDriveAheadS{"drive/ahead_s"};
inline const Setting kDriveFixedScale{"drive/fixed-scale"};
inline const Setting kDriveTrend{"drive/trend"};
inline const Setting kDriveGauge{"drive/gauge"};
inline const Setting kDriveChannels{"drive/channels"};

inline const Setting kRecentProfiles{"profiles/recent"};
inline const Setting kProfileFolder{"profiles/folder"};
inline const Setting kAnswers{"answers"}; ///< A group for each table that raised questions.

inline const Setting kOldVehicles{"vehicles"}; ///< The array in which 1.0 kept them. They are files now.
inline const Setting kVehiclesTakenOver{"details/vehicles-taken-over"};
inline const Setting kLastVehicle{"details/vehicle"};
inline const Setting kLastDriver{"details/driver"};
inline const Setting kLastDetails{"details/further"}; ///< A member for each detail that outlasts a run.
inline const Setting kRulesFile{"details/rules-file"};

inline const Setting kTuningSpanS{"tuning/window"};
inline const Setting kTuningComparison{"tuning/compare"};
inline const Setting kTuningFolder{"tuning/folder"};
inline const Setting kSavedTunings{"tuning/saved"};
inline const Setting kBenchTunings{"bench-tuning"}; ///< A member for each bench.

inline const Setting kRunsFolder{"runs/folder"};
inline const Setting kRunChannels{"runs/channels"}; ///< Those plotted under the trace.
inline const Setting kExportMf4{"runs/export-mf4"};
inline const Setting kExportDetails{"runs/export-details"};
inline const Setting kExportRateHz{"runs/export-rate-hz"};
inline const Setting kExportDecimalComma{"runs/export-decimal-comma"};

inline const Setting kBenchForm{"bench/form"}; ///< A member for each field.
inline const Setting kBenchFormWritten{"bench/form/written"};
inline const Setting kWatchdogsFound{"bench/watchdogs-found"}; ///< A member for each coupler that is not yet put back.
inline const Setting kBenchSplit{"bench/split"};
inline const Setting kScopeTraces{"bench/traces"};
inline const Setting kScopeSpanS{"bench/span_s"};

inline const Setting kBrakeForm{"brake"}; ///< A member for each field.
inline const Setting kBrakeSource{"brake/source"};
inline const Setting kBrakeFolder{"brake/folder"};

} // namespace setting
} // namespace dynoaid
