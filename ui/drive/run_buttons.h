// Start, Pause and Abort: what each press does, when it must be made twice, and why it cannot be made.
#pragma once

#include "ui/cell/cell.h"
#include "ui/drive/second_step.h"

#include <QWidget>

class QPushButton;

namespace dynoaid {

/// A finger's width on a touch screen.
inline constexpr int kTouchHeight = 48;

/// A button of the size of those under the trace.
QPushButton* touchButton(const QString& text, const QString& objectName);

class RunButtons : public QWidget {
    Q_OBJECT

public:
    explicit RunButtons(Cell& cell);

    /// A refusal is shown over `inFront`.
    void startOrPause(QWidget* inFront);
    void askToAbort();
    /// A text disables that button and says why.
    void setLocked(const QString& whyNotStart, const QString& whyNotAbort);
    /// For a cell that plays a recorded run, which has nothing to abort.
    void markAsReplay();

    /// Once a frame.
    void follow();
    /// What a second press would do, while one is awaited. Otherwise empty.
    QString question() const;
    QWidget* last() const;

private:
    bool pauseWouldVoid() const;
    QString whyNotStart() const;

    Cell& cell_;
    QPushButton* start_;
    QPushButton* abort_;
    QString whyNotStart_;
    QString whyNotAbort_;
    bool replay_ = false;
    SecondStep abortStep_;
    SecondStep pauseStep_;
};

} // namespace dynoaid
