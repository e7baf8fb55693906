// Takes a user from a CAN adapter and a DBC file to a moving cursor: it adds to the bench file and has it loaded.
#pragma once

#include "core/bench/can_bench.h"
#include "ui/bench/can_listener.h"
#include "ui/cell/cell.h"

#include <QWidget>

class QCheckBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QTableView;

namespace dynoaid {

class CanAdapterCard;
class CanPickRow;
class SignalSearch;
class SignalTable;
struct NextStep;

class CanForm : public QWidget {
    Q_OBJECT

public:
    CanForm(const Cell& cell, std::unique_ptr<CanListener> listener, QWidget* parent = nullptr);

    void setRunningBench(const QString& file);
    void setLocked(const QString& whyNot);

signals:
    void benchRequested(const QString& file);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    QLayout* makeSignalList();
    QLayout* makeRoles();
    QLayout* makeFooter();
    QString file() const;
    CanSetup setup() const;
    void readFile();
    void adoptRunningBench();
    void loadDbcFile();
    void hear();
    void apply();
    void writeAndLoad();
    void onEdited();
    QString whyNotSaved() const;
    NextStep nextStep() const;
    void showNextStep();

    const Cell& cell_;
    std::unique_ptr<CanListener> listener_;
    CanAdapterCard* card_;
    SignalTable* table_;
    SignalSearch* search_;
    QTableView* view_ = nullptr;
    QLineEdit* words_ = nullptr;
    QCheckBox* onlyHeard_ = nullptr;
    QCheckBox* ofRoller_ = nullptr;
    QLineEdit* file_ = nullptr;
    QPushButton* save_ = nullptr;
    QLabel* nextStep_ = nullptr;
    std::array<CanPickRow*, kCanRoles.size()> rows_{};

    CanListener::Hearing hearing_;
    size_t framesSeen_ = 0;
    QString dbcFile_; ///< The one that is loaded, or failed to.
    QString dbcFault_;
    QString fileFault_;
    QString runningFile_;
    QString whyLocked_;
    bool adopted_ = false;     ///< The form has shown what the running bench holds.
    bool saved_ = false;       ///< And still does.
    bool hasOwnSpeed_ = false; ///< The rest of the bench file has.
    double shownS_ = 0;
};

} // namespace dynoaid
