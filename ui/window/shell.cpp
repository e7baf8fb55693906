#include "ui/window/shell.h"

#include "core/base/settings.h"
#include "ui/help/help_button.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QCloseEvent>
#include <QPushButton>
#include <QScreen>
#include <QShortcut>
#include <QStackedWidget>
#include <QTabBar>

#include <chrono>
#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

constexpr double kUsualFrameHz = 60;
/// Polls keep to the same clock. Out of step, every third frame could just miss one and show the one before.
constexpr double kAfterPollMs = 1.5;
constexpr int kTopBarHeight = 48;

QString alarmStyle(const QColor& colour) {
    return QString("#alarm { background: %1; } #alarmText { color: %2; font-weight: 600; }")
        .arg(colour.name(), theme::kCanvas.name());
}

} // namespace

double frameRateFor(double monitorHz) {
    // Virtual monitors report anything, and one sold as 144 Hz may have a little more.
    constexpr double kLeastHz = 23, kMostHz = 146, kMostBelievedHz = 1000;
    return monitorHz >= kLeastHz && monitorHz <= kMostBelievedHz ? monitorHz / std::ceil(monitorHz / kMostHz)
                                                                 : kUsualFrameHz;
}

Shell::Shell()
    : tabs_(new QTabBar), screens_(new QStackedWidget), help_(new HelpButton), alarm_(new QWidget),
      alarmText_(makeLabel()), alarmAction_(new QPushButton), frameMs_(1000 / kUsualFrameHz) {
    auto* top = new QWidget;
    top->setFixedHeight(kTopBarHeight);
    bar_ = new QHBoxLayout(top);
    bar_->setContentsMargins(16, 0, 12, 0);
    bar_->setSpacing(12);
    bar_->addWidget(makeLabel("dynoaid", theme::Role::Title));
    bar_->addSpacing(12);
    tabs_->setObjectName("screenTabs");
    tabs_->setDrawBase(false);
    tabs_->setUsesScrollButtons(false);
    tabs_->setFocusPolicy(Qt::TabFocus);
    tabs_->setStyleSheet(
        QString("QTabBar::tab { height: %1px; padding: 0 18px; font-size: 16px; }").arg(kTopBarHeight - 2));
    bar_->addWidget(tabs_);
    bar_->addStretch();
    bar_->addWidget(help_);
    connect(tabs_, &QTabBar::currentChanged, this, [this](int index) {
        makeScreen(index);
        screens_->setCurrentIndex(index);
    });

    alarm_->setObjectName("alarm");
    alarm_->hide();
    alarmText_->setObjectName("alarmText");
    alarmText_->setWordWrap(true);
    alarmAction_->setObjectName("alarmAction");
    connect(alarmAction_, &QPushButton::clicked, this, &Shell::alarmActionChosen);
    auto* strip = new QHBoxLayout(alarm_);
    strip->setContentsMargins(16, 5, 12, 5);
    strip->addWidget(alarmText_, 1);
    strip->addWidget(alarmAction_);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(top);
    layout->addWidget(alarm_);
    layout->addWidget(screens_, 1);

    if (!restoreGeometry(setting::kWindowGeometry.value().toByteArray())) {
        resize(1280, 720);
        setWindowState(Qt::WindowMaximized);
    }
    timer_.setSingleShot(true);
    timer_.setTimerType(Qt::PreciseTimer);
    connect(&timer_, &QTimer::timeout, this, &Shell::beat);
    timer_.start(0);
}

void Shell::beat() {
    // A timer counts whole milliseconds, so each beat is aimed at the next frame's instant anew.
    const double nowMs =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count() -
        kAfterPollMs;
    timer_.start(static_cast<int>(std::lround((std::floor(nowMs / frameMs_ + 0.25) + 1) * frameMs_ - nowMs)));
    emit frame();
}

void Shell::paceBy(const QScreen* monitor) {
    frameMs_ = 1000 / frameRateFor(monitor ? monitor->refreshRate() : kUsualFrameHz);
}

void Shell::addScreen(const QString& name, QWidget* screen) {
    addScreen(name, [screen] { return screen; });
    makeScreen(tabs_->count() - 1);
}

void Shell::addScreen(const QString& name, std::function<QWidget*()> make) {
    makers_.push_back(std::move(make));
    screens_->addWidget(new QWidget);
    const int index = tabs_->addTab(name);
    const QKeySequence keys(Qt::CTRL | static_cast<Qt::Key>(Qt::Key_1 + index));
    tabs_->setTabToolTip(index, keys.toString(QKeySequence::NativeText));
    new QShortcut(keys, this, this, [this, index] { tabs_->setCurrentIndex(index); });
}

void Shell::makeScreen(int index) {
    const auto make = std::exchange(makers_.at(size_t(index)), {});
    if (!make)
        return;
    QWidget* placeholder = screens_->widget(index);
    // When the placeholder goes, the one behind it takes its place.
    screens_->insertWidget(index + 1, make());
    delete placeholder;
}

void Shell::showScreen(QWidget* screen) {
    tabs_->setCurrentIndex(screens_->indexOf(screen));
}

void Shell::addToBar(QWidget* widget) {
    bar_->insertWidget(bar_->indexOf(help_), widget);
    setTabOrder(tabs_, widget);
}

void Shell::addFooter(QWidget* widget) {
    layout()->addWidget(widget);
}

void Shell::setAlarm(const QString& text, bool grave, const QString& action) {
    alarmAction_->setText(action);
    alarmAction_->setVisible(!action.isEmpty());
    if (const QString style = alarmStyle(grave ? theme::kBad : theme::kWarning); style != alarm_->styleSheet())
        alarm_->setStyleSheet(style);
    alarmText_->setText(text);
    alarm_->setVisible(!text.isEmpty());
}

void Shell::deleteScreens() {
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void Shell::closeEvent(QCloseEvent* event) {
    setting::kWindowGeometry.set(saveGeometry());
    event->accept();
}

} // namespace dynoaid
