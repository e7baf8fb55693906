// The Runs screen: the folder's runs, the one that is chosen, and what can be made of them.
#pragma once

#include "core/base/speed_unit.h"

#include <QFileSystemWatcher>
#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QStackedWidget;

namespace dynoaid {

struct Judgement;
struct RunEntry;

class RunsScreen : public QWidget {
    Q_OBJECT

public:
    explicit RunsScreen(QWidget* parent = nullptr);

    /// Where runs are recorded. It is remembered, and need not exist yet.
    QString folder() const { return folder_; }
    void setFolder(const QString& folder);
    /// Also one from elsewhere. Returns at once; `runShown` follows, or the screen says why not.
    void showRun(const QString& file);
    void setUnit(SpeedUnit unit);

signals:
    void runShown(const QString& file);
    void replayRequested(const QString& file);
    /// A CSV file, a folder of them, or a report.
    void exported(const QString& target);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeSide();
    void addRunControls();
    void rescan();
    void takeListing(const QList<RunEntry>& entries);
    void load(const QString& file);
    void showMessage(const QString& text);
    void judgeInBackground(const QString& file, int& latest, const std::function<void(Judgement)>& take,
                           const std::function<void(const QString&)>& failed);
    void offerOverlays();
    void loadOverlay();
    QStringList filesToExport() const;
    void updateExportButton();
    void askToExport();
    void askForReport();
    void tellWritten(const QString& target);

    QString folder_;
    QStringList others_; ///< Runs from elsewhere that were opened.
    QString wanted_;     ///< The run that is shown, or on its way.
    int latestLoad_ = 0;
    int latestOverlay_ = 0;
    SpeedUnit unit_ = SpeedUnit::Kmh;
    class RunScanner* scanner_;
    class RunList* list_;
    class RunView* view_;
    QStackedWidget* pages_;
    QLabel* message_;
    QLineEdit* folderName_;
    QLabel* written_;
    QComboBox* overlay_;
    QPushButton* export_;
    QFileSystemWatcher watcher_;
    QTimer settle_;
};

} // namespace dynoaid
