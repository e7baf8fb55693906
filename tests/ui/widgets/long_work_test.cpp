// Work behind the window.
#include "tests/support/test.h"
#include "ui/widgets/long_work.h"

#include <QProgressDialog>
#include <QPushButton>
#include <QThread>

namespace dynoaid {

class LongWorkTest : public QObject {
    Q_OBJECT

private slots:
    void longWorkCanBeCancelled() {
        QWidget window;
        QString outcome;
        const auto endless = [](const ReportProgress& progress) {
            for (;; QThread::msleep(5))
                progress(0.5);
        };
        runLongWork(
            &window, "Working", endless, [&] { outcome = "done"; }, [&] { outcome = "failed"; });
        QTRY_VERIFY_WITH_TIMEOUT(window.findChild<QProgressDialog*>(), 60'000);
        window.findChild<QPushButton*>()->click();
        QTRY_COMPARE_WITH_TIMEOUT(outcome, "failed", 60'000);
    }
};

DYNOAID_TEST(LongWorkTest)

} // namespace dynoaid

#include "long_work_test.moc"
