#include "ui/drive/view_menu.h"

#include "core/base/settings.h"
#include "ui/widgets/theme.h"

#include <QActionGroup>
#include <QGuiApplication>
#include <QScreen>

#include <utility>

namespace dynoaid {
namespace {

void rememberDriveOptions(const DriveOptions& options) {
    setting::kDriveMph.set(options.unit == SpeedUnit::Mph);
    setting::kDriveUpwards.set(options.upwards);
    setting::kDriveAheadS.set(options.aheadS);
    setting::kDriveFixedScale.set(options.fixedScale);
    setting::kDriveTrend.set(options.trend);
    setting::kDriveGauge.set(options.gauge);
    setting::kDriveChannels.set(options.channels);
    setting::kDriveSound.set(options.sound);
}

} // namespace

DriveOptions rememberedDriveOptions() {
    DriveOptions options;
    options.unit = setting::kDriveMph.value().toBool() ? SpeedUnit::Mph : SpeedUnit::Kmh;
    options.upwards = setting::kDriveUpwards.value().toBool();
    if (const int aheadS = setting::kDriveAheadS.value().toInt(); std::ranges::count(kLookAheadsS, aheadS) > 0)
        options.aheadS = aheadS;
    options.fixedScale = setting::kDriveFixedScale.value().toBool();
    options.trend = setting::kDriveTrend.value(options.trend).toBool();
    options.gauge = setting::kDriveGauge.value(options.gauge).toBool();
    options.channels = setting::kDriveChannels.value().toStringList().mid(0, kMostShownChannels);
    options.sound = setting::kDriveSound.value().toBool();
    return options;
}

void fitForTouch(QMenu& menu) {
    menu.setStyleSheet("QMenu { menu-scrollable: 1; } QMenu::item { padding: 12px 28px 12px 12px; font-size: 16px; }");
}

ViewMenu::ViewMenu(const Cell& cell, DriveOptions& options, QWidget* parent)
    : QMenu(parent), cell_(cell), options_(options) {
    fitForTouch(*this);
    auto* units = new QActionGroup(this);
    for (const SpeedUnit unit : {SpeedUnit::Kmh, SpeedUnit::Mph})
        units->addAction(addChoice(this, symbolOf(unit), unit == SpeedUnit::Mph ? "mph" : "kmh", options.unit == unit,
                                   [this, unit](bool) { options_.unit = unit; }));
    addSeparator();
    auto* directions = new QActionGroup(this);
    for (const bool upwards : {false, true})
        directions->addAction(addChoice(this, upwards ? tr("&Bottom to top") : tr("Left to &right"),
                                        upwards ? "upwards" : "rightwards", options.upwards == upwards,
                                        [this, upwards](bool) { options_.upwards = upwards; }));
    addSeparator();
    QMenu* ahead = addMenu(tr("Look &ahead"));
    auto* times = new QActionGroup(this);
    for (const int aheadS : kLookAheadsS)
        times->addAction(addChoice(ahead, tr("%1 s").arg(aheadS), QString("ahead%1").arg(aheadS),
                                   options.aheadS == aheadS, [this, aheadS](bool) { options_.aheadS = aheadS; }));
    const auto addSwitch = [this](const QString& text, const char* name, bool DriveOptions::*option) {
        addChoice(this, text, name, options_.*option, [this, option](bool on) { options_.*option = on; });
    };
    addSwitch(tr("&Fixed scale"), "fixedScale", &DriveOptions::fixedScale);
    addSwitch(tr("&Trend line"), "trend", &DriveOptions::trend);
    addSwitch(tr("Fine &gauge"), "gauge", &DriveOptions::gauge);
    channels_ = addMenu(tr("&Channels, up to %1").arg(kMostShownChannels));
    channels_->setObjectName("channelsMenu");
    addSeparator();
    addSwitch(tr("&Sound before each cue"), "sound", &DriveOptions::sound);
    QAction* light = addChoice(this, tr("&Light theme"), "light", theme::isLight(), theme::setLight);
    theme::whenSwitched(light, [light] { light->setChecked(theme::isLight()); });
    monitors_ = addMenu(tr("Full screen &on"));
    connect(channels_, &QMenu::aboutToShow, this, &ViewMenu::listChannels);
    connect(this, &QMenu::aboutToShow, this, &ViewMenu::listMonitors);
}

QAction* ViewMenu::addChoice(QMenu* menu, const QString& text, const QString& name, bool checked,
                             const std::function<void(bool)>& apply) {
    QAction* action = menu->addAction(text);
    action->setObjectName(name);
    action->setCheckable(true);
    action->setChecked(checked);
    connect(action, &QAction::triggered, this, [this, apply](bool on) {
        apply(on);
        rememberDriveOptions(options_);
        emit changed();
    });
    return action;
}

void ViewMenu::listChannels() {
    // These have a place of their own on the screen.
    static const QStringList kShownAnyway{"speed", "target",       "throttle", "brake",  "distance",
                                          "gear",  "profile_time", "phase",    "running"};
    const auto onBench = [this](const QString& name) { return findChannel(cell_.channels(), name).has_value(); };
    const bool full = std::ranges::count_if(std::as_const(options_.channels), onBench) >= kMostShownChannels;
    channels_->clear();
    for (const Channel& channel : cell_.channels()) {
        const bool shown = options_.channels.contains(channel.name);
        // A bench's own gear is the one that is in, not the one that is cued.
        if (!shown && kShownAnyway.contains(channel.name) &&
            (channel.name != u"gear" || channel.kind == ChannelKind::Run))
            continue;
        addChoice(channels_, QString(channel.name).replace('&', "&&"), "channel " + channel.name, shown,
                  [this, onBench, name = channel.name](bool on) {
                      options_.channels.removeAll(name);
                      if (on)
                          options_.channels << name;
                      // Those of another bench stay chosen until their room is needed.
                      if (options_.channels.size() > kMostShownChannels)
                          options_.channels.removeIf(std::not_fn(onBench));
                  })
            ->setEnabled(shown || !full);
    }
}

void ViewMenu::listMonitors() {
    monitors_->clear();
    monitors_->menuAction()->setVisible(QGuiApplication::screens().size() > 1);
    for (QScreen* screen : QGuiApplication::screens())
        monitors_->addAction(screen->name(), screen, [this, screen] { emit monitorChosen(screen); });
}

} // namespace dynoaid
