// The page that lists a folder's runs: it follows the folder, filters, and exports the table.
#pragma once

#include "ui/runs/run_table.h"

#include <QFileSystemWatcher>
#include <QTimer>
#include <QWidget>

class QLabel;
class QLineEdit;
class QPushButton;

namespace dynoaid {

class RunsPage : public QWidget {
    Q_OBJECT

public:
    explicit RunsPage(QWidget* parent = nullptr);

    RunTable& table() const { return *table_; }
    /// It is remembered, and need not exist yet.
    const QString& folder() const { return folder_; }
    void setFolder(const QString& folder);
    /// Lists it though it is from elsewhere, and lifts a filter that would hide it. Returns at once.
    void include(const QString& file);
    void rescan();
    void focusFilter();
    /// Judges them anew, and corrects their rows. Without their traces, `done` gets only their entries.
    void judge(const QStringList& files, bool keepTraces, const std::function<void(std::vector<JudgedRun>)>& done = {},
               const std::function<void()>& cancelled = {});

signals:
    void listed();
    void filtered();
    void folderChanged();
    void openRequested(const QString& file);
    void written(const QString& file);

private:
    void applyFilter();
    void showFolder();
    void showCount();
    void showWhyNot();
    void askToExportTable();

    QString folder_;
    QStringList others_; ///< Runs from elsewhere that were opened.
    class RunScanner* scanner_;
    RunTable* table_;
    QLineEdit* filter_;
    QLineEdit* folderName_;
    QLabel* whyNot_;
    QLabel* count_;
    QPushButton* check_;
    QPushButton* exportTable_;
    QFileSystemWatcher watcher_;
    QTimer settle_;
};

} // namespace dynoaid
