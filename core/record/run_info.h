// What a run file holds besides its samples.
#pragma once

#include "core/filter/filter.h"
#include "core/profile/progress.h"
#include "core/signal/channel.h"
#include "core/vehicle/vehicle.h"

#include <QDateTime>
#include <QJsonObject>
#include <QMap>

#include <vector>

namespace dynoaid {

struct RunInfo {
    QDateTime startedAt; ///< With its offset from UTC. For people only: the samples have their own clock.
    QString programVersion;
    QString profileName;
    QString profileTitle;
    QByteArray profileText;
    QString rulesName;
    QByteArray rulesText;
    QJsonObject stepRules; ///< Those of steps that name their own.
    QString benchName;
    QString benchText;
    QString tuningText; ///< At the start, for people. Format 1 has only this.
    std::optional<Tuning> tuning;
    Vehicle vehicle;
    QString driver;
    QString notes;
    QMap<QString, QString> details; ///< Any further ones, by name.
    bool simulated = false;
    bool training = false;
    bool robot = false;
    Ending ending = Ending::Incomplete;
    std::vector<Channel> channels; ///< Names and units of the values of a row.
};

struct RunEvent {
    enum class Kind {
        Pause,
        Hold,
        Resume,
        Abort,
        Tuning,
        Setting,
        Fault,
        Recovery,
        Arm,
        Disarm,
        Training,
        Warning,
        Length,
        BreakOff
    };
    double timeS = 0; ///< On the clock of the rows.
    double profileTimeS = 0;
    Kind kind = Kind::Warning;
    QString text;
    QJsonObject data; ///< The same for programs: a tuning's numbers, or a setting's `channel` and `value`.
};

/// What was said of a run afterwards. It replaces nothing: the run keeps them all, and what they correct.
struct Amendment {
    QString key; ///< A detail's name, or the excursion that it explains.
    QString value;
    QString reason;
    QDateTime madeAt; ///< Not known of those that 1.0 wrote.
};

/// "pause", "tuning" and so on, as the file spells it.
QString nameOf(RunEvent::Kind kind);
/// A name that this version does not know counts as a warning.
RunEvent::Kind eventKindNamed(const QString& name);

/// "finished" and so on, as the file spells it.
QString nameOf(Ending ending);

} // namespace dynoaid
