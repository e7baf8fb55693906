// A cell on another machine, as the screens see it.
#pragma once

#include "hardware/remote/subscriber.h"
#include "ui/cell/cell.h"

namespace dynoaid {

class RemoteCell final : public Cell {
    Q_OBJECT

public:
    explicit RemoteCell(const CellUrl& url);

    /// The cell's clock, as well as it can be known from here.
    double nowS() const override;
    bool simulated() const override { return info_ && info_->simulated; }

    void startOrPause() override;
    void abort() override;
    void setTuning(const Tuning& tuning) override;
    void setChannel(const QString& name, double value) override;

    /// Why the cell is not heard. Empty while it is.
    const QString& fault() const { return fault_; }
    QString whyNotStart() const;
    QString whyNotAbort() const;
    QString whyNotTune() const;

protected:
    CellUpdate take() override;

private:
    void markBreak(std::vector<DriveSample>& drive);

    CellSubscriber subscriber_;
    std::shared_ptr<const CellInfo> info_;
    std::shared_ptr<const TestPlan> plan_;
    ClockMap clock_;
    QString fault_;
    bool broken_ = false; ///< Samples may have been missed since the last one.
    QString refusal_;
    double refusalUntilS_ = 0;
    Tuning asked_;
    double askedUntilS_ = 0;
};

} // namespace dynoaid
