// The requests of one poll, in order. What a step plans while it runs comes next, before the steps planned earlier.
#pragma once

#include "hardware/modbus/link.h"

namespace dynoaid {

class ModbusScript {
public:
    using Work = std::function<void()>;
    /// With the device's exception code, or 0 if it gave none.
    using Abandoned = std::function<void(const QString& why, int exception)>;

    /// `ended` is called once for each `run`, with the fault if there was one.
    ModbusScript(std::shared_ptr<ModbusLink> link, ModbusUnit unit, std::function<void(const QString&)> ended);

    ModbusLink& link() { return *link_; }
    void setUrgent(bool urgent) { unit_.urgent = urgent; }

    void then(Work work);
    void connect();
    /// `answered` gets a reply or an exception. Without either, the script ends.
    void ask(ModbusLink::Make make, ModbusLink::Then answered);
    /// Checks the confirmation. `answered` gets the exception code, or 0.
    void write(const ModbusLink::Make& make, std::function<void(int exception)> answered);
    /// Of a holding register. The value is empty after an exception.
    void readWord(int address, std::function<void(std::optional<int> value, int exception)> answered);
    /// Steps that can be abandoned without ending the script. Attempts do not nest.
    void attempt(Work plan, Abandoned abandoned);

    /// These three are for a step that is running.
    void abandon(const QString& why, int exception);
    void fail(const QString& fault) { fault_ = fault; }
    void failAsMalformed(const QString& fault);

    void run();

private:
    struct Step {
        Work work;
        ModbusLink::Make make;
        ModbusLink::Then answered;
        Abandoned abandoned; ///< Marks the end of an attempt.
    };

    std::shared_ptr<ModbusLink> link_;
    ModbusUnit unit_;
    std::function<void(const QString&)> ended_;
    std::deque<Step> steps_;
    std::vector<Step> planned_;
    QByteArray confirmation_; ///< That is due for the write in flight.
    QString fault_;
};

} // namespace dynoaid
