#include "ui/help/help_button.h"

#include "ui/help/about_dialog.h"
#include "ui/help/manual.h"
#include "ui/help/manual_window.h"
#include "ui/help/topics.h"
#include "ui/widgets/theme.h"

#include <QApplication>
#include <QKeyEvent>
#include <QMenu>
#include <QScreen>
#include <QShortcut>
#include <QTimer>

#include <utility>

namespace dynoaid {
namespace {

constexpr int kRefusalShownMs = 5000;

} // namespace

HelpButton::HelpButton(QWidget* parent) : QPushButton(tr("Help"), parent) {
    setObjectName("helpButton");
    setToolTip(tr("F1 opens the manual, and F10 this menu"));

    setFont(theme::font(16));
    // A click leaves the focus with the driver. Space is the driver's too, so Enter presses it.
    setFocusPolicy(Qt::TabFocus);
    setAutoDefault(true);
    setMenu(new QMenu(this));
    connect(menu(), &QMenu::aboutToShow, this, &HelpButton::fillMenu);
    new QShortcut(Qt::Key_F10, this, this, [this] {
        // Next to F11, it is as easily pressed by mistake as F1 is, and a menu takes all keys.
        if (!underWay_ || driversMonitor_ != screen())
            showMenu();
    });
    qApp->installEventFilter(this);
}

HelpButton::~HelpButton() {
    delete manual_;
}

void HelpButton::fillMenu() {
    if (!menu()->isEmpty())
        return;
    const auto add = [this](const QString& text, const char* name, const std::function<void()>& action) {
        menu()->addAction(text, this, action)->setObjectName(name);
    };
    add(tr("&Manual for this screen") + "\tF1", "helpHere", [this] { showManual(helpPlaceFor(window())); });
    add(tr("&Contents"), "helpContents", [this] { showManual(kContentsPage); });
    add(tr("&Keys"), "helpKeys", [this] { showManual(kKeysPage); });
    menu()->addSeparator();
    if (askForDiagnostics_)
        add(tr("Save &diagnostics…"), "helpDiagnostics", askForDiagnostics_);
    add(tr("&About dynoaid"), "helpAbout", [this] { showAbout(); });
}

void HelpButton::followRun(bool underWay, const QScreen* driversMonitor) {
    driversMonitor_ = driversMonitor;
    if (std::exchange(underWay_, underWay) == underWay)
        return;
    if (manual_)
        manual_->setRunUnderWay(underWay);
    if (!underWay || (window()->isActiveWindow() && !QApplication::activeModalWidget() && !menu()->isVisible()))
        return;
    // This run was not started here, so the help may lie over the trace, and hold the keys.
    menu()->close();
    if (manual_)
        manual_->hide();
    for (AboutDialog* about : window()->findChildren<AboutDialog*>())
        about->close();
}

/// A shortcut would not work in a modal dialog.
bool HelpButton::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::KeyPress || !watched->isWidgetType())
        return false;
    const auto* key = static_cast<QKeyEvent*>(event);
    if (key->key() != Qt::Key_F1 || QApplication::activePopupWidget())
        return false;
    if (!key->isAutoRepeat())
        answerF1(static_cast<QWidget*>(watched)->window());
    return true;
}

void HelpButton::answerF1(const QWidget* from) {
    if (from == manual_)
        return showManual(kContentsPage);
    // F1 lies next to Esc. A slip of the finger must not hide the trace.
    if (underWay_ && (driversMonitor_ == screen() || driversMonitor_ == from->screen())) {
        setText(tr("F1 is off during a run. Click here for help."));
        QTimer::singleShot(kRefusalShownMs, this, [this] { setText(tr("Help")); });
        return;
    }
    showManual(helpPlaceFor(from));
}

void HelpButton::showManual(const QString& place) {
    // A dialog that is modal for the whole program blocks every window but its own children.
    QWidget* modal = QApplication::activeModalWidget();
    QWidget* owner = modal && modal->windowModality() == Qt::ApplicationModal ? modal : nullptr;
    if (manual_ && manual_->parentWidget() != owner)
        manual_->setParent(owner, manual_->windowFlags());
    if (!manual_)
        manual_ = new ManualWindow(owner);
    if (!manual_->isVisible()) {
        manual_->setScreen(screen());
        manual_->move(screen()->availableGeometry().center() - manual_->rect().center());
    }
    manual_->setRunUnderWay(underWay_);
    manual_->showPlace(place);
}

void HelpButton::showAbout() {
    auto* about = new AboutDialog(window());
    about->setAttribute(Qt::WA_DeleteOnClose);
    connect(about, &AboutDialog::licenceRequested, this, [this] { showManual(kLicencePage); });
    about->open();
}

} // namespace dynoaid
