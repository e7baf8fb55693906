// The controls of one tuning: which filter, its Q and R, and tunings by name.
#pragma once

#include "ui/tuning/named_tunings.h"

#include <QWidget>

#include <array>

class QCheckBox;
class QComboBox;
class QHBoxLayout;
class QLabel;
class QPushButton;
class QSpinBox;

namespace dynoaid {

class ValueSlider;

/// A list beside its title, whose mnemonic goes to it. Such rows line up.
QHBoxLayout* makeChoiceRow(const QString& title, QComboBox* choice);

/// It changes nothing itself: it asks with `edited`, and shows what `setTuning` gives it.
class FilterPanel : public QWidget {
    Q_OBJECT

public:
    explicit FilterPanel(QWidget* parent = nullptr);

    void setTuning(const Tuning& tuning);
    /// What the predictive filter has learnt. The sliders show it where it is not overridden.
    void setLearnt(Noise learnt);
    /// As `ValueSlider::drag`.
    int drag() const;
    const std::vector<NamedTuning>& named() const { return named_; }

signals:
    void edited(const dynoaid::Tuning& tuning);
    void refused(const QString& message);
    void autoTuneRequested();
    void namesChanged();

private:
    struct NoiseControl {
        std::optional<double> Tuning::*given;
        double Noise::*part;
        ValueSlider* slider = nullptr;
        QCheckBox* learn = nullptr;
    };

    void makeNoiseControl(NoiseControl& control, const QString& id, const QString& title);
    void layOut();
    void chooseKind(FilterKind kind);
    void showNoise();
    void listNames();
    void selectName();
    void askToSave();
    void askToDelete();

    Tuning tuning_;
    Noise learnt_ = defaultNoise(FilterKind::Predictive);
    /// The last tuning of each kind, since the same Q means something else to another filter.
    std::array<Tuning, 3> lastOfKind_{{{FilterKind::Classic}, {FilterKind::Kinematic}, {FilterKind::Predictive}}};
    std::vector<NamedTuning> named_;
    QComboBox* kind_;
    QSpinBox* order_;
    QLabel* about_;
    NoiseControl q_{&Tuning::q, &Noise::q};
    NoiseControl r_{&Tuning::r, &Noise::r};
    QComboBox* names_;
    QPushButton* autoTune_;
    QPushButton* save_;
    QPushButton* delete_;
};

} // namespace dynoaid
