// The Bench screen: devices and channels live, an oscilloscope, the forms that set up a bench, and the traffic.
#pragma once

#include "ui/cell/cell.h"

#include <QWidget>

#include <memory>

class QLabel;
class QMenu;
class QPushButton;
class QTabWidget;

namespace dynoaid {

class CouplerForm;
class CanForm;
class CanListener;

class BenchScreen : public QWidget {
    Q_OBJECT

public:
    explicit BenchScreen(Cell& cell, QWidget* parent = nullptr);

    /// The bench that is running, or that failed to load if the cell has none. Empty means the built-in simulator.
    void setBenchFile(const QString& file);
    /// Disables all that would change the bench, and says why. Empty unlocks.
    void setLocked(const QString& whyNot);
    /// Adds the form that picks signals from a car's bus. Call it before `setBenchFile`.
    void offerCan(std::unique_ptr<CanListener> listener);
    /// Gives the panel a tab, and takes it over.
    void addPanel(const QString& title, QWidget* panel);
    /// Shows or hides the tab of a panel that was added.
    void setPanelVisible(QWidget* panel, bool visible);

signals:
    /// The receiver loads it and calls `setBenchFile`, or shows the error and keeps the running bench.
    void benchRequested(const QString& file);
    /// The receiver writes the file.
    void diagnosticsRequested(const QString& file);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QLayout* makeHeader();
    QMenu* makeExamples();
    void chooseBench();
    void copyExample(const QString& example);
    void edit();
    void updateHeader();

    const Cell& cell_;
    QString file_;
    QString loadedAt_;
    QString whyLocked_;
    QLabel* title_ = nullptr;
    QLabel* detail_ = nullptr;
    QPushButton* open_ = nullptr;
    QPushButton* examples_ = nullptr;
    QPushButton* edit_ = nullptr;
    QPushButton* reload_ = nullptr;
    QPushButton* simulator_ = nullptr;
    QTabWidget* tabs_ = nullptr;
    CouplerForm* form_ = nullptr;
    CanForm* canForm_ = nullptr;
};

} // namespace dynoaid
