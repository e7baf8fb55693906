// The frame of the window: the bar that chooses a screen, the alarm strip, and the beat of the frames.
#pragma once

#include <QTimer>
#include <QWidget>

#include <functional>
#include <vector>

class QBoxLayout;
class QLabel;
class QPushButton;
class QScreen;
class QStackedWidget;
class QTabBar;

namespace dynoaid {

class HelpButton;

/// A monitor's own rate up to 144 Hz. A faster one gets every second or third of its frames, so that all last alike.
double frameRateFor(double monitorHz);

class Shell : public QWidget {
    Q_OBJECT

public:
    Shell();

    /// Ctrl+1 shows the first, and so on.
    void addScreen(const QString& name, QWidget* screen);
    /// The same for one that is made only when it is first shown, or by `makeScreen`.
    void addScreen(const QString& name, std::function<QWidget*()> make);
    void showScreen(QWidget* screen);
    /// At the right of the bar, before Help.
    void addToBar(QWidget* widget);
    /// Below every screen.
    void addFooter(QWidget* widget);
    /// No text hides the strip. An `action` puts a button on it, which emits `alarmActionChosen`.
    void setAlarm(const QString& text, bool grave, const QString& action = {});

    /// Frames follow that monitor. Without one there are 60 a second, which is enough for all but the driver.
    void paceBy(const QScreen* monitor);

signals:
    void frame();
    void alarmActionChosen();

protected:
    HelpButton& help() { return *help_; }
    /// Does nothing if the screen of that tab is there.
    void makeScreen(int index);
    void closeEvent(QCloseEvent* event) override;
    /// For the destructor of a window whose screens refer to its members, which would go before them.
    void deleteScreens();

private:
    void beat();

    QTabBar* tabs_;
    QStackedWidget* screens_;
    std::vector<std::function<QWidget*()>> makers_; ///< For each tab. Empty once its screen is made.
    QBoxLayout* bar_;
    HelpButton* help_;
    QWidget* alarm_;
    QLabel* alarmText_;
    QPushButton* alarmAction_;
    QTimer timer_;
    double frameMs_;
};

} // namespace dynoaid
