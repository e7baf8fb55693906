// One run's trace and error, and under them any of its channels. All zoom together.
#pragma once

#include "core/analysis/channel_traces.h"
#include "ui/report/verdict_plots.h"

#include <QWidget>

#include <array>

class QMenu;

namespace dynoaid {

class RunPlots : public QWidget {
    Q_OBJECT

public:
    explicit RunPlots(QWidget* parent = nullptr);

    /// Of a run, with its trace kept. The zoom stays, and the channels follow when they have been read.
    void setJudgement(const Judgement& judgement, SpeedUnit unit);
    PlotWidget& trace() const { return *trace_; }
    /// Has a tick for each channel that is plotted. They are remembered.
    QMenu* channelMenu() const { return menu_; }

signals:
    void clicked(double profileTimeS);

private:
    void offerChannels();
    void choose(const QStringList& names, bool plotted);
    void readChannels();
    void showChannels(std::vector<ChannelTrace> traces);

    QString file_;
    std::vector<Channel> channels_;
    QStringList chosen_;
    int latestRead_ = 0;
    PlotWidget* trace_;
    PlotWidget* error_;
    std::array<PlotWidget*, 3> under_{}; ///< One for each unit. More would leave each too flat to read.
    QMenu* menu_;
};

} // namespace dynoaid
