// A cell that plays a drive through a filter, has one setting, and whose time the test moves.
#pragma once

#include "core/base/error.h"
#include "core/tuning/make_filter.h"
#include "tests/core/filter/drives.h"
#include "ui/cell/cell.h"

#include <memory>
#include <utility>

namespace dynoaid {

class PlayedCell : public Cell {
public:
    explicit PlayedCell(double periodS = 0.02, double durationS = 30)
        : log(drives::record(drives::drive(drives::petrolCar(), durationS, 1), {periodS, 0.5, false}, 1)) {
        Channel fan{"fan", "%"};
        fan.kind = ChannelKind::Setting;
        fan.minimum = 0;
        fan.maximum = 100;
        adoptChannels({fan});
    }

    void play(double untilS) {
        for (; log.timeS[row_] < untilS; ++row_) {
            filter_->step(inputAt(log, row_));
            drive_.push_back(
                {{.timeS = log.timeS[row_], .running = false, .rawKmh = log.rawKmh[row_]}, filter_->estimate()});
        }
        refresh();
    }

    double nowS() const override { return log.timeS[row_]; }
    bool simulated() const override { return true; }
    void startOrPause() override {}
    void abort() override {}
    void setTuning(const Tuning& next) override {
        filter_ = makeFilter(next, filter_.get());
        tuning = next;
    }
    void setChannel(const QString&, double value) override {
        if (value > 100)
            throw InputError("fan must be from 0 to 100");
        fanPct = value;
    }

    const SpeedLog log;
    Tuning tuning;
    double fanPct = 20;

private:
    CellUpdate take() override {
        Sample fan;
        fan.value = fanPct;
        fan.quality = Quality::Good;
        return {{.cursor = filter_->cursor(), .signalUntilS = nowS(), .tuning = tuning, .samples = {fan}},
                std::exchange(drive_, {}),
                Rows(1)};
    }

    std::unique_ptr<Filter> filter_ = makeFilter({});
    std::vector<DriveSample> drive_;
    size_t row_ = 0;
};

} // namespace dynoaid
