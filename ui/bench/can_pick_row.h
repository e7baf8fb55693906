// One role in the CAN form: the signal that fills it, its unit where the DBC's does not serve, and its live value.
#pragma once

#include "core/bench/can_bench.h"

#include <QFrame>

class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QPushButton;

namespace dynoaid {

class SignalTable;

class CanPickRow : public QFrame {
    Q_OBJECT

public:
    CanPickRow(const SignalTable& table, const CanRole& role, const QString& title);

    /// With what the bus has shown of its period and its senders.
    CanPick pick() const;
    void setPick(const CanPick& pick);
    /// The signal that its button would take. Empty if none is selected.
    void offer(const QString& signal);
    void setFilledElsewhere(bool filled);
    void showLive();
    /// What keeps it from being saved. Empty if nothing does.
    QString fault() const;

signals:
    void edited();

private:
    void take();
    bool isPedal() const;
    /// The DBC's, if it is understood and of the right kind.
    std::optional<QString> ownUnit() const;

    const SignalTable& table_;
    const CanRole role_;
    CanPick pick_;
    QString offered_;
    bool filledElsewhere_ = false;
    QLabel* title_;
    QLabel* signal_;
    QLabel* value_;
    QComboBox* unit_;
    QDoubleSpinBox* full_;
    QPushButton* use_;
    QPushButton* clear_;
};

} // namespace dynoaid
