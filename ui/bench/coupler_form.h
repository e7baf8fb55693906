// Takes a new user from a coupler's address to a moving cursor: it writes the bench file and has it loaded.
#pragma once

#include "core/bench/coupler_bench.h"
#include "ui/cell/cell.h"

#include <QWidget>

class QCheckBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QSpinBox;

namespace dynoaid {

class SignalCard;
struct NextStep;

class CouplerForm : public QWidget {
    Q_OBJECT

public:
    explicit CouplerForm(const Cell& cell, QWidget* parent = nullptr);

    void setRunningBench(const QString& file);
    void setLocked(const QString& whyNot);

signals:
    void benchRequested(const QString& file);

private:
    QWidget* makeCouplerCard();
    QLayout* makeFooter();
    void remember() const;
    void restore();
    CouplerSetup setup() const;
    QString file() const;
    void chooseFile();
    void splitAddress();
    void apply(bool calibrate);
    void writeAndLoad();
    void load();
    void onRefreshed();
    void onEdited();
    NextStep nextStep() const;
    QString calibrationFault() const;

    const Cell& cell_;
    QLineEdit* host_ = nullptr;
    QSpinBox* port_ = nullptr;
    QSpinBox* unitId_ = nullptr;
    QSpinBox* poll_ = nullptr;
    QCheckBox* simulator_ = nullptr;
    QLineEdit* file_ = nullptr;
    QPushButton* connect_ = nullptr;
    QPushButton* save_ = nullptr;
    QLabel* nextStep_ = nullptr;
    std::array<SignalCard*, kCouplerChannels.size()> cards_{};
    QString whyLocked_;
    QString runningFile_;
    QString runningText_;
    bool connected_ = false; ///< The running bench reads what the form says.
    bool saved_ = false;     ///< It has the form's calibration too.
    double shownS_ = 0;
};

} // namespace dynoaid
