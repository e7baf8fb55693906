// When each unit on a Modbus link may be asked, so that one unit's trouble costs the others as little as can be.
#pragma once

#include <QString>

#include <map>

namespace dynoaid {

class ModbusTurns {
public:
    /// The fault of a unit that is not to be tried yet. Empty if it may be.
    QString whyResting(int unit, bool urgent, double nowS) const;
    /// No request may go to the unit before this.
    double freeAtS(int unit) const { return stateOf(unit).freeAtS; }
    /// After one timeout, whoever does answer goes before the next unit that might not.
    bool goesFirst(int unit) const { return lastFailed_ && stateOf(unit).answers; }

    void pause(int unit, double untilS);
    /// False if this may be the late reply to an earlier request. The unit must then be asked again, in its turn.
    bool believe(int unit, double timeoutS, double nowS);
    /// On a serial line, where a reply does not say which request it answers.
    void failed(int unit, const QString& fault, double timeoutS, double nowS);
    /// Bytes that answer no request: more late replies may follow.
    void strayBytes(double nowS);

private:
    struct State {
        bool answers = false;
        bool suspect = false;
        double quietS = 0; ///< While its late replies are waited out, for how long the line must be free of them.
        double freeAtS = 0;
        double failedS = 0;
        double restS = 0;
        QString fault;
    };

    State stateOf(int unit) const { return units_.contains(unit) ? units_.at(unit) : State(); }

    std::map<int, State> units_;
    bool lastFailed_ = false;
};

} // namespace dynoaid
