#include "ui/tuning/settings_panel.h"

#include "core/base/error.h"
#include "ui/tuning/value_slider.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>

#include <cmath>

namespace dynoaid {

SettingsPanel::SettingsPanel(Cell& cell, QWidget* parent) : QWidget(parent), cell_(cell) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 8, 0, 0);
    layout->setSpacing(10);
    layout->addWidget(makeLabel(tr("Settings of this bench"), theme::Role::Muted));
    connect(&cell, &Cell::channelsChanged, this, &SettingsPanel::rebuild);
    rebuild();
}

void SettingsPanel::rebuild() {
    for (const Setting& setting : settings_)
        delete setting.slider;
    settings_.clear();
    for (ChannelId id = 0; id < cell_.channels().size(); ++id) {
        const Channel& channel = cell_.channels()[id];
        if (channel.kind != ChannelKind::Setting)
            continue;
        auto* slider = new ValueSlider("setting." + channel.name, channel.name, this);
        slider->setUnit(channel.unit);
        layout()->addWidget(slider);
        connect(slider, &ValueSlider::edited, this,
                [this, index = settings_.size()](double value) { set(index, value); });
        connect(slider, &ValueSlider::refused, this, &SettingsPanel::answered);
        settings_.push_back({id, slider});
    }
    setVisible(!settings_.empty());
    refresh();
}

/// Without a range in the bench, the slider reaches twice the first value. It may drive an output, so no further.
void SettingsPanel::fitRange(const Setting& setting, double value) {
    const Channel& channel = cell_.channels()[setting.id];
    if (channel.minimum < channel.maximum && std::isfinite(channel.maximum - channel.minimum))
        setting.slider->setRange(channel.minimum, channel.maximum);
    else
        setting.slider->setRange(std::min(2 * value, 0.0), value == 0 ? 1 : std::max(2 * value, 0.0));
}

void SettingsPanel::refresh() {
    for (Setting& setting : settings_) {
        const Sample& sample = cell_.status().samples[setting.id];
        if (!sample.good() || sample.value == setting.shown)
            continue;
        if (std::isnan(setting.shown))
            fitRange(setting, sample.value);
        setting.shown = sample.value;
        setting.slider->setValue(sample.value);
    }
}

void SettingsPanel::set(size_t index, double value) {
    const Setting& setting = settings_[index];
    try {
        cell_.setChannel(cell_.channels()[setting.id].name, value);
        setting.slider->setValue(value);
        emit answered({});
    } catch (const Error& error) {
        setting.slider->setValue(setting.shown);
        emit answered(error.message());
    }
}

} // namespace dynoaid
