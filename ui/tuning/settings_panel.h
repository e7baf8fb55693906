// A slider for each channel of the bench that a person sets.
#pragma once

#include "ui/cell/cell.h"

#include <QWidget>

namespace dynoaid {

class ValueSlider;

/// Hidden while the bench has no such channel.
class SettingsPanel : public QWidget {
    Q_OBJECT

public:
    explicit SettingsPanel(Cell& cell, QWidget* parent = nullptr);

    /// Shows the values now in the cell, which a formula's Q or the network may also have changed.
    void refresh();

signals:
    /// What the cell answered to a change: why it refused, or nothing.
    void answered(const QString& refusal);

private:
    struct Setting {
        ChannelId id = 0;
        ValueSlider* slider = nullptr;
        double shown = kNoValue;
    };

    void rebuild();
    void fitRange(const Setting& setting, double value);
    void set(size_t index, double value);

    Cell& cell_;
    std::vector<Setting> settings_;
};

} // namespace dynoaid
