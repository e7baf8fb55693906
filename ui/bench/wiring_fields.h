// The part of a signal's card that says where the signal is read and how it is coded.
#pragma once

#include "core/bench/coupler_bench.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QSpinBox;

namespace dynoaid {

class WiringFields : public QWidget {
    Q_OBJECT

public:
    WiringFields(const QString& title, int address, bool isTacho);

    /// The tick boxes, for the card to place beside its title and take over: a small screen has no row to spare.
    QWidget* coding() const { return coding_; }
    /// Without its calibration.
    CouplerSignal signal() const;
    void setSignal(const CouplerSignal& signal);

signals:
    void edited();
    /// The encoder's pulses and the roller's size were typed, and give this scale.
    void scaleWorkedOut(double kmhPerPulsePerS);

private:
    QWidget* makeEncoder();
    void onEdited();

    QComboBox* table_;
    QSpinBox* address_;
    QComboBox* type_;
    QCheckBox* statusBits_;
    QCheckBox* lowWordFirst_;
    QCheckBox* lowByteFirst_;
    QWidget* coding_ = nullptr;
    QWidget* encoder_ = nullptr;
};

} // namespace dynoaid
