// What a run file holds besides its samples.
#pragma once

#include "core/signal/channel.h"
#include "core/vehicle/vehicle.h"

#include <QDateTime>

#include <vector>

namespace dynoaid {

/// A run is incomplete while it is being recorded, and stays so if the program dies.
enum class Ending { Incomplete, Finished, Aborted };

struct RunInfo {
    QDateTime startedAt; ///< With its offset from UTC. For people only: the samples have their own clock.
    QString programVersion;
    QString profileName;
    QString profileTitle;
    QByteArray profileText;
    QString rulesName;
    QByteArray rulesText;
    QString benchName;
    QString benchText;
    QString tuning; ///< At the start, for people.
    Vehicle vehicle;
    QString driver;
    QString notes;
    bool simulated = false;
    bool training = false;
    Ending ending = Ending::Incomplete;
    std::vector<Channel> channels; ///< Names and units of the values of a row.
};

struct RunEvent {
    enum class Kind { Pause, Hold, Resume, Abort, Tuning, Setting, Fault, Recovery, Arm, Disarm, Training, Warning };
    double timeS = 0; ///< On the clock of the rows.
    double profileTimeS = 0;
    Kind kind = Kind::Warning;
    QString text;
};

/// "pause", "tuning" and so on, as the file spells it.
QString nameOf(RunEvent::Kind kind);
/// A name that this version does not know counts as a warning.
RunEvent::Kind eventKindNamed(const QString& name);

} // namespace dynoaid
