// The buttons for what can be done with the chosen runs: replay, report, export, correct and discard.
#pragma once

#include "core/analysis/run_index.h"

#include <QList>
#include <QWidget>

class QAction;
class QPushButton;

namespace dynoaid {

class RunActions : public QWidget {
    Q_OBJECT

public:
    explicit RunActions(QWidget* parent = nullptr);

    void setRuns(QList<RunEntry> runs);
    void setUnit(SpeedUnit unit) { unit_ = unit; }
    void askToTrash();

signals:
    void replayRequested(const QString& file);
    /// A file, or a folder of them.
    void written(const QString& target);
    void profileMade(const QString& file);
    /// A run was corrected, or has gone.
    void changed();

private:
    QStringList files() const;
    QString besideTheRun(const QString& ending) const;
    void askForReports();
    void writeReports(const QStringList& runs, const QStringList& reports, const QString& target);
    void askToExport();
    void askToCorrect();
    void askForProfile();

    QList<RunEntry> runs_;
    SpeedUnit unit_ = SpeedUnit::Kmh;
    QPushButton* replay_;
    QPushButton* report_;
    QPushButton* export_;
    QPushButton* correct_;
    QAction* profile_ = nullptr;
    QAction* trash_ = nullptr;
};

} // namespace dynoaid
