// The Runs screen: the folder's runs, one of them in full, several compared, and what can be made of them.
#pragma once

#include "core/base/speed_unit.h"

#include <QStringList>
#include <QWidget>

class QLabel;
class QPushButton;
class QStackedWidget;
class QTabBar;

namespace dynoaid {

class RunsScreen : public QWidget {
    Q_OBJECT

public:
    /// In the order of their tabs.
    enum Page { kAllRuns, kOneRun, kCompare, kOverTime };

    explicit RunsScreen(QWidget* parent = nullptr);

    /// Where runs are recorded. It is remembered, and need not exist yet.
    QString folder() const;
    void setFolder(const QString& folder);
    /// Also one from elsewhere. Returns at once; `runShown` follows, or the screen says why not.
    void showRun(const QString& file);
    void setUnit(SpeedUnit unit);
    const class CoachBar& coach() const { return *coach_; }

signals:
    void runShown(const QString& file);
    void replayRequested(const QString& file);
    /// A file, or a folder of them.
    void exported(const QString& target);
    void profileMade(const QString& file);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void addStepButtons();
    void addShortcuts();
    void connectTable();
    void followSelection();
    void selectFirstIfNone();
    void showPage();
    /// It gets the keys too, unless they are turning the tabs.
    void present(QWidget* page);
    void showMessage(const QString& text);
    void loadRun();
    void loadComparison();
    void tellWritten(const QString& target);

    QString opened_; ///< The run that was asked for by name, until the table has it.
    int latestLoad_ = 0;
    QTabBar* tabs_;
    QStackedWidget* pages_;
    class RunsPage* all_;
    class RunView* view_;
    CoachBar* coach_;
    class CompareView* compare_;
    class HistoryView* history_;
    class RunActions* actions_;
    QLabel* message_;
    QLabel* written_;
    QPushButton* previous_;
    QPushButton* next_;
};

} // namespace dynoaid
