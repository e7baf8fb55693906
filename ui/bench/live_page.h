// The Bench screen's first tab: each device's state, every channel's value, and the oscilloscope.
#pragma once

#include "ui/cell/cell.h"

#include <QWidget>

class QTableView;

namespace dynoaid {

class ChannelTable;
class DeviceTable;

class LivePage : public QWidget {
    Q_OBJECT

public:
    explicit LivePage(const Cell& cell, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeChannelList();
    void showStatus();

    const Cell& cell_;
    DeviceTable* devices_;
    ChannelTable* channels_;
    QTableView* deviceView_;
    double shownS_ = 0;
};

} // namespace dynoaid
