#include "ui/drive/drive_screen.h"

#include "core/base/settings.h"
#include "core/profile/breaks.h"
#include "core/profile/free_drive.h"
#include "core/verdict/stop_check.h"
#include "ui/drive/range_words.h"
#include "ui/drive/view_menu.h"
#include "ui/widgets/common.h"
#include "ui/widgets/monitor.h"

#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QMenu>
#include <QPushButton>
#include <QScreen>
#include <QTimer>
#include <QWindow>

namespace dynoaid {
namespace {

/// A finger's width on a touch screen.
constexpr int kTouchHeight = 48;
/// A command takes effect a little after its key, and from another machine later still.
constexpr double kPauseArrivesWithinS = 0.5;

QPushButton* touchButton(const QString& text, const QString& objectName) {
    auto* button = new QPushButton(text);
    button->setObjectName(objectName);
    button->setMinimumSize(2 * kTouchHeight, kTouchHeight);
    button->setFont(theme::font(16));
    // A click leaves the focus on the view, so that Space stays the driver's key.
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

} // namespace

DriveScreen::DriveScreen(Cell& cell, QWidget* parent)
    : QWidget(parent), cell_(cell), options_(rememberedDriveOptions()), view_(new DriveView(cell)),
      extras_(new QHBoxLayout), start_(touchButton(tr("Start"), "startButton")),
      abort_(touchButton(tr("Abort"), "abortButton")), fullScreen_(touchButton(tr("Full screen"), "fullScreenButton")) {
    theme::setRole(start_, theme::Role::Primary);
    start_->setFixedWidth(140);
    abort_->setFixedWidth(140);
    start_->setToolTip(tr("Space or Page Down"));
    abort_->setToolTip(tr("X, twice"));
    fullScreen_->setToolTip(tr("F11. On the other monitor, if there is one."));
    connect(start_, &QPushButton::clicked, this, &DriveScreen::startOrPause);
    connect(abort_, &QPushButton::clicked, this, &DriveScreen::askToAbort);
    connect(fullScreen_, &QPushButton::clicked, this, &DriveScreen::toggleFullScreen);

    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(12, 8, 12, 8);
    bar->setSpacing(8);
    bar->addWidget(start_);
    bar->addWidget(abort_);
    bar->addSpacing(16);
    bar->addLayout(extras_);
    bar->addStretch();
    bar->addSpacing(16);
    bar->addWidget(makeViewButton());
    bar->addWidget(fullScreen_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(view_, 1);
    layout->addLayout(bar);
    setFocusProxy(view_);

    connect(&cell, &Cell::refreshed, this, &DriveScreen::follow);
    connect(&cell, &Cell::planChanged, this, [this] { setCoaching({}); });
    connect(qApp, &QGuiApplication::screenRemoved, this, [this] { goFullScreen(nullptr); });
    qApp->installEventFilter(this);
    applyOptions();
}

DriveScreen::~DriveScreen() {
    qApp->removeEventFilter(this);
}

QPushButton* DriveScreen::addButton(const QString& text, const QString& objectName) {
    QPushButton* button = touchButton(text, objectName);
    addToBar(button);
    return button;
}

void DriveScreen::addToBar(QWidget* widget) {
    const QLayoutItem* last = extras_->itemAt(extras_->count() - 1);
    extras_->addWidget(widget);
    setTabOrder(last ? last->widget() : abort_, widget);
}

QPushButton* DriveScreen::makeViewButton() {
    auto* menu = new ViewMenu(cell_, options_, this);
    connect(menu, &ViewMenu::monitorChosen, this, &DriveScreen::goFullScreen);
    connect(menu, &ViewMenu::changed, this, [this, before = options_]() mutable {
        if (options_.unit != before.unit)
            emit unitChanged(options_.unit);
        if (options_.sound && !before.sound)
            sound_.play();
        before = options_;
        applyOptions();
    });
    QPushButton* button = touchButton(tr("&View"), "viewButton");
    button->setMenu(menu);
    button->setStyleSheet("QPushButton::menu-indicator { subcontrol-position: right center; right: 10px; }");
    return button;
}

void DriveScreen::showRawCursor(bool shown) {
    options_.rawCursor = shown;
    applyOptions();
}

void DriveScreen::setHint(const QString& hint) {
    hint_ = hint;
    applyOptions();
}

void DriveScreen::setCoaching(const QString& coaching) {
    coaching_ = coaching;
    applyOptions();
}

void DriveScreen::setWarning(const QString& warning) {
    warning_ = warning;
}

void DriveScreen::setLocked(const QString& whyNotStart, const QString& whyNotAbort) {
    whyNotStart_ = whyNotStart;
    whyNotAbort_ = whyNotAbort;
    options_.mayStart = whyNotStart.isEmpty();
    applyOptions();
}

void DriveScreen::markAsReplay() {
    options_.replay = true;
    abort_->hide();
    setLocked({}, tr("It is a replay"));
}

void DriveScreen::applyOptions() {
    for (DriveView* view : {view_, carView_.get()}) {
        if (view) {
            view->setOptions(options_);
            view->setHint(hint_);
            view->setCoaching(coaching_);
        }
    }
}

void DriveScreen::toggleFullScreen() {
    goFullScreen(carView_ ? nullptr : driversMonitor(*this));
}

void DriveScreen::goFullScreen(QScreen* screen) {
    if (carView_) {
        carView_->hide();
        carView_.release()->deleteLater();
    }
    if (screen) {
        setting::kDriveMonitor.set(screen->name());
        carView_ = std::make_unique<DriveView>(cell_);
        carView_->setWindowTitle(tr("Drive – dynoaid"));
        carView_->setAttribute(Qt::WA_QuitOnClose, false);
        carView_->setCursor(Qt::BlankCursor);
        carView_->setScreen(screen);
        carView_->setGeometry(screen->geometry());
        applyOptions();
        carView_->showFullScreen();
        carView_->activateWindow();
    }
    // On one monitor the full screen covers this view. On two, this one is the operator's.
    const bool covered = screen == this->screen();
    view_->setForOperator(screen && !covered);
    view_->setVisible(!covered);
    fullScreen_->setText(screen ? tr("Leave full screen") : tr("Full screen"));
    if (!screen && isVisible()) {
        activateWindow();
        view_->setFocus();
    }
}

bool DriveScreen::driverHasOtherMonitor() const {
    return carView_ && carView_->screen() != screen();
}

const QScreen* DriveScreen::monitor() const {
    return carView_ ? carView_->screen() : isVisible() ? screen() : nullptr;
}

bool DriveScreen::mustHideStanding() const {
    return cell_.plan().hidesBand() && !driverHasOtherMonitor() && (isVisible() || carView_);
}

void DriveScreen::showEvent(QShowEvent* /*event*/) {
    view_->setFocus();
}

bool DriveScreen::eventFilter(QObject* watched, QEvent* event) {
    if (carView_ && watched == carView_.get() &&
        (event->type() == QEvent::Close || event->type() == QEvent::MouseButtonDblClick)) {
        goFullScreen(nullptr);
        return true;
    }
    if (event->type() != QEvent::KeyPress || !watched->isWidgetType() || (!isVisible() && !carView_) ||
        QApplication::activePopupWidget())
        return false;
    return handleKey(*static_cast<QKeyEvent*>(event), static_cast<QWidget*>(watched));
}

bool DriveScreen::handleKey(const QKeyEvent& key, QWidget* focus) {
    const bool inOurWindow = focus->window() == window();
    const bool onDrive = focus == carView_.get() || (inOurWindow && isVisible());
    const bool onOwnButton = qobject_cast<QPushButton*>(focus) && isAncestorOf(focus);
    const bool once = !key.isAutoRepeat();
    // The pendant's key works whatever the engineer has in front, as long as the driver has the trace.
    if (key.key() == Qt::Key_PageDown ? onDrive || inOurWindow
                                      : key.key() == Qt::Key_Space && onDrive && !onOwnButton) {
        if (once)
            startOrPause();
    } else if (key.key() == Qt::Key_X && onDrive) {
        if (once)
            askToAbort();
    } else if ((key.key() == Qt::Key_F11 && (onDrive || inOurWindow)) ||
               (key.key() == Qt::Key_Escape && focus == carView_.get() && !cell_.status().armed)) {
        if (once)
            toggleFullScreen();
    } else {
        return focus == carView_.get() && pressFromFullScreen(key);
    }
    return true;
}

bool DriveScreen::pressFromFullScreen(const QKeyEvent& key) {
    const QList<QPushButton*> buttons = findChildren<QPushButton*>();
    const auto found = std::ranges::find_if(buttons, [&](const QPushButton* button) {
        return button->shortcut() == QKeySequence(key.keyCombination()) && button->isEnabled() && !button->isHidden();
    });
    if (found == buttons.end())
        return false;
    if (QMenu* menu = (*found)->menu()) {
        // Later, so that the key that opens it chooses nothing in it.
        QTimer::singleShot(0, menu, [menu, area = carView_->geometry()] {
            menu->popup(area.topRight() + QPoint(-menu->sizeHint().width() - kTouchHeight, kTouchHeight));
        });
        return true;
    }
    // A switch works in place. The others open a dialog, for which the window must be in sight.
    if (!(*found)->isCheckable() && !driverHasOtherMonitor())
        goFullScreen(nullptr);
    QTimer::singleShot(0, *found, &QPushButton::click);
    return true;
}

bool DriveScreen::pauseWouldVoid() const {
    const Progress& progress = cell_.status().progress;
    const TestPlan& plan = cell_.plan();
    const auto voidsAt = [&](double timeS) {
        return findingOfPause(plan.profile, plan.rules.at(plan.profile, timeS), timeS, 0).voids();
    };
    const double timeS = progress.profileTimeAt(cell_.nowS());
    // There the key is no pause: it asks for a break where one is allowed, or ends the step.
    if (plan.profile.empty() || allowsBreaks(plan.profile) ||
        plan.profile.termsOf(plan.profile.roundAt(timeS)).until == Until::Driver)
        return false;
    return !options_.replay && progress.state == RunState::Running &&
           (voidsAt(timeS) || voidsAt(timeS + kPauseArrivesWithinS));
}

void DriveScreen::startOrPause() {
    abortStep_.forget();
    if (!whyNotStart_.isEmpty())
        return;
    // A press that comes too soon starts the wait again, so no flurry of presses pauses.
    if (pauseWouldVoid() && !pauseStep_.confirms(cell_.nowS()))
        return pauseStep_.ask(cell_.nowS());
    pauseStep_.forget();
    attempt(carView_ && carView_->isActiveWindow() ? static_cast<QWidget*>(carView_.get()) : this,
            [this] { cell_.startOrPause(); });
}

void DriveScreen::askToAbort() {
    pauseStep_.forget();
    if (!whyNotAbort_.isEmpty())
        return;
    const Progress& progress = cell_.status().progress;
    if (progress.state == RunState::Countdown || abortStep_.confirms(cell_.nowS())) {
        abortStep_.forget();
        attempt(this, [this] { cell_.abort(); });
    } else if (progress.underWay() && !abortStep_.asked(cell_.nowS())) {
        abortStep_.ask(cell_.nowS());
    }
}

QString DriveScreen::whyNotStart() const {
    const Progress& progress = cell_.status().progress;
    if (progress.state == RunState::Countdown)
        return tr("The countdown is running");
    if (progress.state == RunState::Paused && progress.interlude == Interlude::BreakOff)
        return tr("The run ends when the vehicle stands");
    if (progress.interlude == Interlude::RunUp)
        return tr("The trace goes on when the speed is reached");
    if (progress.state == RunState::Holding && !options_.replay &&
        cell_.nowS() < progress.sinceS + cell_.plan().profile.holds.at(progress.hold).minS)
        return tr("The hold is not over yet");
    if (!progress.underWay() && cell_.nowS() > cell_.status().signalUntilS)
        return tr("There is no signal");
    return whyNotStart_;
}

void DriveScreen::follow() {
    // The window may have been moved to the driver's monitor since.
    view_->setForOperator(driverHasOtherMonitor());
    const Progress& progress = cell_.status().progress;
    const Profile& profile = cell_.plan().profile;
    const double profileTimeS = progress.profileTimeAt(cell_.nowS());
    if (options_.sound && progress.moving() &&
        announcementDue(profile, std::max(announcedUntilS_, profileTimeS - 1), profileTimeS))
        sound_.play();
    announcedUntilS_ = profileTimeS;

    if (!progress.underWay())
        abortStep_.forget();
    else if (!coaching_.isEmpty())
        setCoaching({});
    if (progress.state != RunState::Running)
        pauseStep_.forget();
    const QString asking = abortStep_.asked(cell_.nowS())
                               ? (isFree(cell_.plan().profile) ? tr("Press X or Finish again to end the recording")
                                                               : tr("Press X or Abort again to abort the run"))
                           : pauseStep_.asked(cell_.nowS())
                               ? tr("A pause now would void the test. Drive on, or press again to pause.")
                               : QString();
    view_->setWarning(asking);
    // In full screen there is no window around the view to show the alarms.
    if (carView_)
        carView_->setWarning(asking.isEmpty() ? warning_ : asking);
    if (isVisible())
        followButtons();
}

void DriveScreen::followButtons() {
    const Progress& progress = cell_.status().progress;
    const bool pausing = pauseStep_.asked(cell_.nowS());
    const bool aborting = abortStep_.asked(cell_.nowS());
    start_->setText(pausing ? tr("Really pause?")
                    : progress.moving()
                        ? keyWhileMoving(cell_.plan().profile, progress, progress.profileTimeAt(cell_.nowS()))
                    : progress.underWay() ? tr("Go on")
                                          : tr("Start"));
    theme::setRole(start_, pausing ? theme::Role::Danger : theme::Role::Primary);
    enableUnless(start_, whyNotStart());
    if (isFree(cell_.plan().profile))
        abort_->setText(aborting ? tr("Really finish?") : tr("Finish"));
    else
        abort_->setText(aborting ? tr("Really abort?") : tr("Abort"));
    theme::setRole(abort_, aborting ? theme::Role::Danger : theme::Role::Muted);
    enableUnless(abort_, progress.underWay() ? whyNotAbort_ : tr("No run is under way"));
}

} // namespace dynoaid
