// The manual's window: the contents or what a search found, and beside them the page.
#pragma once

#include <QDialog>

class QLabel;
class QLineEdit;
class QListWidget;
class QListWidgetItem;

namespace dynoaid {

class ManualView;
struct ManualEntry;

/// A dialog, so that Esc closes it and the simulator leaves it the arrow keys. It is never modal.
class ManualWindow : public QDialog {
    Q_OBJECT

public:
    explicit ManualWindow(QWidget* parent = nullptr);

    /// Shows the window, and gives it the keys.
    void showPlace(const QString& place);
    /// While a run is under way, it says that the driver's keys do not work here.
    void setRunUnderWay(bool underWay);

private:
    QLayout* makeSidePanel();
    QStringList searchWords() const;
    void listEntries();
    void addEntry(const ManualEntry& entry, bool section);
    void choose(const QListWidgetItem* item);
    void followPage();

    ManualView* view_;
    QLineEdit* search_;
    QListWidget* list_;
    QLabel* runNote_;
    QLabel* linkNote_;
    QString listedPage_; ///< The one whose sections the contents show.
};

} // namespace dynoaid
