// The coach on the Runs screen: a line of advice, and behind its button the worst stretches in close-up.
#pragma once

#include "core/analysis/judge_file.h"

#include <QDialog>

class QLabel;

namespace dynoaid {

class CoachDialog : public QDialog {
    Q_OBJECT

public:
    /// The judgement must have kept its trace.
    CoachDialog(const Judgement& judgement, SpeedUnit unit, QWidget* parent);

signals:
    /// Of a stretch or a phase, with its run-up. The dialog has closed.
    void practiceRequested(const dynoaid::TestPlan& practice);

private:
    QLayout* makeStretches(const Judgement& judgement, SpeedUnit unit);
    void requestPractice(double fromS, double toS, const QString& what);

    TestPlan driven_;
};

class CoachBar : public QWidget {
    Q_OBJECT

public:
    CoachBar();

    /// It must stay until the next is set.
    void setJudgement(const Judgement& judgement);
    void setUnit(SpeedUnit unit);
    QString advice() const;

signals:
    void practiceRequested(const dynoaid::TestPlan& practice);

private:
    const Judgement* judgement_ = nullptr;
    SpeedUnit unit_ = SpeedUnit::Kmh;
    QLabel* advice_;
};

} // namespace dynoaid
