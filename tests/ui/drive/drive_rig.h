// The Drive screen on a scripted cell that is ready for WLTC, as training.
#pragma once

#include "core/profile/library.h"
#include "tests/support/test.h"
#include "tests/ui/drive/scripted_cell.h"
#include "ui/drive/drive_screen.h"

#include <QSettings>

namespace dynoaid::test {

class DriveRig {
protected:
    void setUp() {
        QSettings().clear();
        cell_ = std::make_unique<test::ScriptedCell>();
        screen_ = std::make_unique<DriveScreen>(*cell_);
        screen_->resize(1280, 670);
        screen_->show();
        cell_->use(loadProfile("wltc-3b"), true);
        cell_->pass(0.1);
    }

    std::unique_ptr<test::ScriptedCell> cell_;
    std::unique_ptr<DriveScreen> screen_;

    const DriveFrame& frame() const { return screen_->view().frame(); }
    RunState state() const { return cell_->status().progress.state; }
    DriveView& view() const { return *screen_->findChild<DriveView*>(); }

    int pixelsOf(const QColor& colour, const QRect& within = {0, 0, -1, -1}) const {
        const QImage image = view().grab(within).toImage();
        int count = 0;
        for (int y = 0; y < image.height(); ++y)
            for (int x = 0; x < image.width(); ++x)
                count += image.pixel(x, y) == colour.rgb();
        return count;
    }

    void press(Qt::Key key) {
        QTest::keyClick(&view(), key);
        cell_->pass(0.01);
    }
};

} // namespace dynoaid::test
