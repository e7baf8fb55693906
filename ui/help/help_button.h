// The Help menu in the window's bar, and F1 in every window and dialog. It keeps the manual out of a driver's way.
#pragma once

#include <QPointer>
#include <QPushButton>

#include <functional>

namespace dynoaid {

class ManualWindow;

class HelpButton : public QPushButton {
    Q_OBJECT

public:
    explicit HelpButton(QWidget* parent = nullptr);
    ~HelpButton() override;

    /// Adds the entry that saves the diagnostics.
    void offerDiagnostics(std::function<void()> ask) { askForDiagnostics_ = std::move(ask); }
    /// Once a frame. `driversMonitor` is null while nobody sees the trace.
    void followRun(bool underWay, const QScreen* driversMonitor);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void fillMenu();
    void answerF1(const QWidget* from);
    void showManual(const QString& place);
    void showAbout();

    QPointer<ManualWindow> manual_; ///< Made when it is first asked for.
    std::function<void()> askForDiagnostics_;
    bool underWay_ = false;
    QPointer<const QScreen> driversMonitor_;
};

} // namespace dynoaid
