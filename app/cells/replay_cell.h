// A recorded run, played back as a cell. It follows the profile's time, so pauses and holds are skipped.
#pragma once

#include "ui/cell/cell.h"

#include <QElapsedTimer>

class QWidget;

namespace dynoaid {

class ReplayCell : public Cell {
    Q_OBJECT

public:
    ReplayCell();
    ~ReplayCell() override;

    /// Loads on a thread, then plays and emits `opened`. Progress and errors show over `parent`.
    void open(const QString& file, QWidget* parent);
    /// Lets go of the samples.
    void close();

    double durationS() const;
    double positionS() const { return positionAt(nowS()); }
    void seek(double profileTimeS);
    /// 1 is as it was driven. The cell's whole clock runs that fast.
    void setSpeed(double speed);

    double nowS() const override;
    bool simulated() const override;
    /// At the end it plays again from the start.

    void startOrPause() override;
    /// Stops, and emits `left`.
    void abort() override;
    /// These two throw: what was recorded cannot be changed.
    void setTuning(const Tuning& tuning) override;
    void setChannel(const QString& name, double value) override;

signals:
    void opened();
    void left();

protected:
    CellUpdate take() override;

private:
    struct Recording;

    double positionAt(double atS) const;

    std::shared_ptr<const Recording> recording_;
    QElapsedTimer clock_;
    double clockFromS_ = 0; ///< When the speed was set.
    double speed_ = 1;
    int latestOpen_ = 0;
    bool playing_ = false;
    double fromS_ = 0;  ///< The position at the last seek or pause,
    double sinceS_ = 0; ///< and when that was.
    size_t next_ = 0;   ///< The first point that the screens have not had.
};

} // namespace dynoaid
