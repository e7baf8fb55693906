// The settings of a brake test. It remembers them.
#pragma once

#include "core/base/speed_unit.h"
#include "core/brake/closed_loop.h"

#include <QWidget>

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;

namespace dynoaid {

class BrakeForm : public QWidget {
    Q_OBJECT

public:
    explicit BrakeForm(QWidget* parent = nullptr);

    /// Its v0 is that of the simulation, and is empty for other sources.
    StopSetup setup() const;

    /// Shows or hides what only a simulation has.
    void setSimulating(bool simulating);
    void setUnit(SpeedUnit unit);
    void restoreDefaults();

signals:
    void changed();

private:
    struct Field {
        QString name;
        QString label;
        QString tip;
        QString unit;
        double least = 0;
        double most = 0;
        double usual = 0;
        double step = 0; ///< In `unit`. 0 for steps of 1, 2, 5, 10.
        double perUnit =
            1; ///< The limits and the usual value are in the program's unit, of which this is one of `unit`.
        bool variance = false; ///< Shown as its root, the standard deviation.
    };
    void addHeading(const QString& title);
    QComboBox* addChoice(const QString& name, const QString& label, const QString& tip, const QStringList& choices,
                         int usual);
    QDoubleSpinBox* addNumber(const Field& field);

    QFormLayout* rows_;
    bool simulating_ = true;
    std::vector<std::function<void()>> resets_;

    QComboBox* road_;
    QComboBox* estimator_;
    QDoubleSpinBox* mass_;
    QDoubleSpinBox* setPoint_;
    QDoubleSpinBox* v0_;
    QDoubleSpinBox* assumedMass_;
    QDoubleSpinBox* radius_;
    QDoubleSpinBox* inertia_;
    QDoubleSpinBox* q_;
    QDoubleSpinBox* r_;
    QDoubleSpinBox* rollerR_;
};

} // namespace dynoaid
