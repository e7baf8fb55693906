// The last minute of chosen channels, with a lane for each unit.
#pragma once

#include "ui/cell/cell.h"
#include "ui/plot/plot.h"

#include <QList>

#include <deque>

class QComboBox;
class QLabel;
class QPushButton;

namespace dynoaid {

class Oscilloscope : public QWidget {
    Q_OBJECT

public:
    static constexpr size_t kMostTraces = 8;
    static constexpr int kMostLanes = 4;

    explicit Oscilloscope(const Cell& cell, QWidget* parent = nullptr);

    /// Adds the channel or takes it off. If there is no room, it says so.
    void toggle(ChannelId channel);
    QList<ChannelId> traced() const;

signals:
    void tracesChanged();

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Trace {
        ChannelId channel = 0;
        QColor colour;
    };
    struct History {
        std::vector<std::deque<QPointF>> points; ///< By channel: time and value. NaN is a gap.
        double endS = 0;                         ///< The right edge.
    };

    QLayout* makeControls();
    void restoreTraces();
    bool add(ChannelId channel);
    void collect();
    void keep(ChannelId channel);
    void draw();
    PlotSeries seriesOf(const Trace& trace, double spanS) const;
    QStringList units() const;

    const Cell& cell_;
    std::vector<Trace> traces_;
    std::array<PlotWidget*, kMostLanes> lanes_{};
    QComboBox* span_ = nullptr;
    QPushButton* pause_ = nullptr;
    QLabel* hint_ = nullptr;
    History history_;
    std::optional<History> held_; ///< While paused.
    double drawnS_ = 0;
};

} // namespace dynoaid
