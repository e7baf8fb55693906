#include "ui/drive/run_buttons.h"

#include "core/profile/breaks.h"
#include "core/profile/free_drive.h"
#include "core/verdict/stop_check.h"
#include "ui/drive/range_words.h"
#include "ui/widgets/common.h"

#include <QHBoxLayout>
#include <QPushButton>

namespace dynoaid {
namespace {

/// A command takes effect a little after its key, and from another machine later still.
constexpr double kPauseArrivesWithinS = 0.5;

} // namespace

QPushButton* touchButton(const QString& text, const QString& objectName) {
    auto* button = new QPushButton(text);
    button->setObjectName(objectName);
    button->setMinimumSize(2 * kTouchHeight, kTouchHeight);
    button->setFont(theme::font(16));
    // A click leaves the focus on the view, so that Space stays the driver's key.
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

RunButtons::RunButtons(Cell& cell)
    : cell_(cell), start_(touchButton(tr("Start"), "startButton")), abort_(touchButton(tr("Abort"), "abortButton")) {
    theme::setRole(start_, theme::Role::Primary);
    start_->setToolTip(tr("Space or Page Down"));
    abort_->setToolTip(tr("X, twice"));
    connect(start_, &QPushButton::clicked, this, [this] { startOrPause(this); });
    connect(abort_, &QPushButton::clicked, this, &RunButtons::askToAbort);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(8);
    for (QPushButton* button : {start_, abort_}) {
        button->setFixedWidth(140);
        row->addWidget(button);
    }
}

void RunButtons::setLocked(const QString& whyNotStart, const QString& whyNotAbort) {
    whyNotStart_ = whyNotStart;
    whyNotAbort_ = whyNotAbort;
}

void RunButtons::markAsReplay() {
    replay_ = true;
    abort_->hide();
    setLocked({}, tr("It is a replay"));
}

QWidget* RunButtons::last() const {
    return abort_;
}

bool RunButtons::pauseWouldVoid() const {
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
    return !replay_ && progress.state == RunState::Running && (voidsAt(timeS) || voidsAt(timeS + kPauseArrivesWithinS));
}

void RunButtons::startOrPause(QWidget* inFront) {
    abortStep_.forget();
    if (!whyNotStart_.isEmpty())
        return;
    // A press that comes too soon starts the wait again, so no flurry of presses pauses.
    if (pauseWouldVoid() && !pauseStep_.confirms(cell_.nowS()))
        return pauseStep_.ask(cell_.nowS());
    pauseStep_.forget();
    attempt(inFront, [this] { cell_.startOrPause(); });
}

void RunButtons::askToAbort() {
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

QString RunButtons::whyNotStart() const {
    const Progress& progress = cell_.status().progress;
    if (progress.state == RunState::Countdown)
        return tr("The countdown is running");
    if (progress.state == RunState::Paused && progress.interlude == Interlude::BreakOff)
        return tr("The run ends when the vehicle stands");
    if (progress.interlude == Interlude::RunUp)
        return tr("The trace goes on when the speed is reached");
    if (progress.state == RunState::Holding && !replay_ &&
        cell_.nowS() < progress.sinceS + cell_.plan().profile.holds.at(progress.hold).minS)
        return tr("The hold is not over yet");
    if (!progress.underWay() && cell_.nowS() > cell_.status().signalUntilS)
        return tr("There is no signal");
    return whyNotStart_;
}

QString RunButtons::question() const {
    if (abortStep_.asked(cell_.nowS()))
        return isFree(cell_.plan().profile) ? tr("Press X or Finish again to end the recording")
                                            : tr("Press X or Abort again to abort the run");
    return pauseStep_.asked(cell_.nowS()) ? tr("A pause now would void the test. Drive on, or press again to pause.")
                                          : QString();
}

void RunButtons::follow() {
    const Progress& progress = cell_.status().progress;
    if (!progress.underWay())
        abortStep_.forget();
    if (progress.state != RunState::Running)
        pauseStep_.forget();
    if (!isVisible())
        return;
    const bool pausing = pauseStep_.asked(cell_.nowS());
    const bool aborting = abortStep_.asked(cell_.nowS());
    start_->setText(pausing                        ? tr("Really pause?")
                    : progress.moving() && replay_ ? tr("Pause")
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
