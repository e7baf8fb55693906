// The View menu of the Drive screen, and what it remembers.
#pragma once

#include "ui/cell/cell.h"
#include "ui/drive/frame.h"

#include <QMenu>

#include <functional>

namespace dynoaid {

DriveOptions rememberedDriveOptions();

/// Gives it rows that suit a finger.
void fitForTouch(QMenu& menu);

class ViewMenu : public QMenu {
    Q_OBJECT

public:
    /// It edits `options`, which like the cell must outlive it.
    ViewMenu(const Cell& cell, DriveOptions& options, QWidget* parent);

signals:
    void changed();
    void monitorChosen(QScreen* screen);

private:
    QAction* addChoice(QMenu* menu, const QString& text, const QString& name, bool checked,
                       const std::function<void(bool)>& apply);
    void listChannels();
    void listMonitors();

    const Cell& cell_;
    DriveOptions& options_;
    QMenu* channels_ = nullptr;
    QMenu* monitors_ = nullptr;
};

} // namespace dynoaid
