// The topics of a cell. A channel is PREFIX/NAME, and has PREFIX/NAME/set; no name of a channel can clash with these.
#pragma once

#include <QString>

namespace dynoaid {

struct Topics {
    explicit Topics(const QString& prefix) : root(prefix.toUtf8() + '/') {}

    QByteArray root;
    // Retained.
    QByteArray online = root + "cell/online";
    QByteArray info = root + "cell/info";
    QByteArray tuning = root + "cell/tuning";
    QByteArray health = root + "cell/health";
    QByteArray profile = root + "run/profile";
    QByteArray state = root + "run/state";
    QByteArray verdict = root + "run/verdict";
    // Live.
    QByteArray frames = root + "cell/frames";
    QByteArray refused = root + "cell/refused";
    // To the cell.
    QByteArray anySet = root + "+/set";
    QByteArray setTuning = root + "cell/tuning/set";
    QByteArray command = root + "run/command";

    QByteArray channel(const QString& name) const { return root + name.toUtf8(); }
};

} // namespace dynoaid
