#include "ui/drive/drive_screen.h"

#include "core/base/settings.h"
#include "ui/drive/run_buttons.h"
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

DriveScreen::DriveScreen(Cell& cell, QWidget* parent)
    : QWidget(parent), cell_(cell), options_(rememberedDriveOptions()), view_(new DriveView(cell, this)),
      buttons_(new RunButtons(cell)), extras_(new QHBoxLayout),
      fullScreen_(touchButton(tr("Full screen"), "fullScreenButton")) {
    fullScreen_->setToolTip(tr("F11. On the other monitor, if there is one."));
    connect(fullScreen_, &QPushButton::clicked, this, &DriveScreen::toggleFullScreen);

    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(12, 8, 12, 8);
    bar->setSpacing(8);
    bar->addWidget(buttons_);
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
    // The view is the first child. Were that the menu, Qt would cut this screen out of the order of Tab.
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
    setTabOrder(last ? last->widget() : buttons_->last(), widget);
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
    buttons_->setLocked(whyNotStart, whyNotAbort);
    options_.mayStart = whyNotStart.isEmpty();
    applyOptions();
}

void DriveScreen::markAsReplay() {
    options_.replay = true;
    buttons_->markAsReplay();
    applyOptions();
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
            buttons_->startOrPause(focus->window());
    } else if (key.key() == Qt::Key_X && onDrive) {
        if (once)
            buttons_->askToAbort();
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

    if (progress.underWay() && !coaching_.isEmpty())
        setCoaching({});
    buttons_->follow();
    const QString asking = buttons_->question();
    view_->setWarning(asking);
    // In full screen there is no window around the view to show the alarms.
    if (carView_)
        carView_->setWarning(asking.isEmpty() ? warning_ : asking);
}

} // namespace dynoaid
