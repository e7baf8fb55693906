// The Tuning screen's right-hand column: the filter's controls, the map, the comparison, and Undo, Revert and Apply.
#pragma once

#include "core/base/speed_unit.h"
#include "core/tuning/survey.h"
#include "ui/tuning/named_tunings.h"
#include "ui/tuning/tuning_editor.h"

#include <QWidget>

#include <memory>
#include <optional>

class QComboBox;
class QLabel;
class QPushButton;

namespace dynoaid {

class FilterPanel;
class SettingsPanel;
class TuningMap;

/// It changes no tuning itself: it asks with its signals, and shows what `showEditor` gives it.
class TuningSidebar : public QWidget {
    Q_OBJECT

public:
    TuningSidebar(Cell& cell, QWidget* parent);

    /// `whyNotTuneCell` is empty if the driver's tuning can be changed from here.
    void showEditor(const TuningEditor& editor, const QString& whyNotTuneCell);
    void showSurvey(std::shared_ptr<const Survey> survey, const Assessment& own,
                    const std::optional<Assessment>& compared);
    void showNotice(const QString& text);
    void showRefusal(const QString& text);
    void setUnit(SpeedUnit unit);
    void setLearnt(Noise learnt);
    void refreshSettings();
    /// While there is one, it takes the place of the tuning that was chosen for comparison.
    void setBeforeAutoTune(const std::optional<Tuning>& tuning);

    /// The second tuning, for a signal that is so late.
    std::optional<NamedTuning> compared(double latencyS) const;
    /// As `ValueSlider::drag`.
    int drag() const;

signals:
    void edited(const dynoaid::Tuning& tuning);
    void autoTuneRequested();
    void comparisonChanged();
    void undoRequested();
    void revertRequested();
    void applyRequested();

private:
    QWidget* makeControls(Cell& cell);
    QLayout* makeActions();
    void listComparisons();
    void selectComparison();

    std::optional<Tuning> beforeAutoTune_;
    FilterPanel* panel_ = nullptr;
    TuningMap* map_ = nullptr;
    QComboBox* compare_ = nullptr;
    SettingsPanel* settings_ = nullptr;
    QLabel* notice_ = nullptr;
    QPushButton* undo_ = nullptr;
    QPushButton* revert_ = nullptr;
    QPushButton* apply_ = nullptr;
};

} // namespace dynoaid
