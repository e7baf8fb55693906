// One signal in the coupler form: where it is read, its live counts, and its calibration points.
#pragma once

#include "core/bench/coupler_bench.h"
#include "ui/cell/cell.h"

#include <QFrame>

#include <deque>

class QCheckBox;
class QDoubleSpinBox;
class QGridLayout;
class QLabel;
class QPushButton;

namespace dynoaid {

class PlotWidget;
class WiringFields;

class SignalCard : public QFrame {
    Q_OBJECT

public:
    /// `index` is its place in `kCouplerChannels`.
    SignalCard(const Cell& cell, size_t index, const QString& title);

    CouplerSignal signal() const;
    /// What is wrong or unfinished in its calibration. Empty if it is whole, or not begun.
    QString fault() const;
    /// What its third point says against the calibration. Empty if nothing.
    QString doubt() const;
    /// Empty if the running bench reads this signal as the card says, else why its counts cannot be taken.
    void setOffline(const QString& whyNot);
    void save() const;
    void restore();
    /// Takes in the polls of the cell's last refresh.
    void collect();
    void showLive();

signals:
    void edited();

private:
    struct PointRow {
        QDoubleSpinBox* value = nullptr;
        QDoubleSpinBox* counts = nullptr;
        QPushButton* take = nullptr;
        double driftCounts = 0; ///< By how much the signal moved while it was taken.
    };

    void onPointEdited(const PointRow& row);
    void showCheck();
    void addPoint(QGridLayout* grid, int number);
    std::optional<ChannelId> channelNamed(const char* name) const;
    const char* calibratedName() const;
    void take(PointRow& row);
    void showCounts();

    const Cell& cell_;
    const CouplerChannel& names_;
    QString title_;
    bool isTacho_;
    QString whyOffline_;
    std::deque<QPointF> recent_; ///< Time and counts.
    QCheckBox* used_ = nullptr;
    QWidget* body_ = nullptr;
    WiringFields* wiring_ = nullptr;
    std::array<PointRow, 3> points_; ///< The last only checks the others.
    QDate calibratedOn_;
    QLabel* checked_ = nullptr;
    QLabel* counts_ = nullptr;
    QLabel* value_ = nullptr;
    PlotWidget* plot_ = nullptr;
};

} // namespace dynoaid
