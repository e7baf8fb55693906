// The Bench screen's tab for finding faults: a device's last requests and replies, as bytes and in words.
#pragma once

#include "ui/cell/cell.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QPushButton;
class QTreeWidget;

namespace dynoaid {

class TrafficPage : public QWidget {
    Q_OBJECT

public:
    explicit TrafficPage(const Cell& cell, QWidget* parent = nullptr);

signals:
    void diagnosticsRequested(const QString& file);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void followDevices();
    void showTraffic();
    void askForDiagnostics();

    const Cell& cell_;
    QComboBox* device_;
    QLabel* remarks_;
    QPushButton* freeze_;
    QTreeWidget* exchanges_;
    double shownS_ = 0;
};

} // namespace dynoaid
