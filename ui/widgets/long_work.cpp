#include "ui/widgets/long_work.h"

#include "ui/widgets/common.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QFutureWatcher>
#include <QProgressDialog>
#include <QTimer>
#include <QtConcurrentRun>

#include <algorithm>
#include <atomic>
#include <cmath>

namespace dynoaid {
namespace {

/// Work that is over sooner would only make a dialog flash.
constexpr int kBarAfterMs = 400;
/// The window stands still for this long before a modal bar comes.
constexpr int kUnnoticedMs = 300;
constexpr int kBarSteps = 1000;

struct WorkCancelled {};

/// Deletes itself when the work is over.
class Job : public QFutureWatcher<void> {
public:
    Job(QObject* parent, LongWork work) : QFutureWatcher(parent) {
        setFuture(QtConcurrent::run(&pool_, [this, work = std::move(work)](QPromise<void>& promise) {
            bool succeeded = false;
            try {
                work([&promise, steps = 0](double share) mutable {
                    if (promise.isCanceled())
                        throw WorkCancelled();
                    if (const int now = std::isnan(share) ? 0 : kBarSteps; std::exchange(steps, now) != now)
                        promise.setProgressRange(0, steps);
                    if (steps > 0)
                        promise.setProgressValue(int(std::clamp(share, 0.0, 1.0) * steps));
                });
                succeeded = true;
            } catch (const WorkCancelled&) {
                error_ = nullptr;
            } catch (const std::exception&) {
                error_ = std::current_exception();
            }
            succeeded_ = succeeded;
        }));
    }

    ~Job() override {
        cancel();
        pool_.waitForDone();
        (void)succeeded_.load();
    }

    bool endsWithin(int ms) { return pool_.waitForDone(ms); }

    /// Once it is over: throws what the work did, and is false if it was cancelled.
    bool outcome() {
        deleteLater();
        const bool succeeded = succeeded_;
        if (error_)
            std::rethrow_exception(error_);
        return succeeded;
    }

    QProgressDialog* makeBar(QWidget* parent, const QString& title) {
        auto* bar = new QProgressDialog(parent);
        bar->setWindowTitle("dynoaid");
        bar->setLabel(makeLabel(title));
        bar->setAutoReset(false);
        bar->setRange(0, progressMaximum());
        bar->setValue(progressValue());
        connect(this, &Job::progressRangeChanged, bar, &QProgressDialog::setRange);
        connect(this, &Job::progressValueChanged, bar, &QProgressDialog::setValue);
        connect(bar, &QProgressDialog::canceled, this, &Job::cancel);
        return bar;
    }

private:
    std::exception_ptr error_;
    /// Written last and read first, which shows ThreadSanitizer the order that Qt's locks give.
    std::atomic<bool> succeeded_ = false;
    /// Its own, so that no work queues behind an export or a scan.
    QThreadPool pool_;
};

} // namespace

void runLongWork(QWidget* parent, const QString& title, LongWork work, std::function<void()> done,
                 std::function<void()> failed) {
    auto* job = new Job(parent, std::move(work));
    QTimer::singleShot(kBarAfterMs, job, [job, parent, title] {
        if (job->isFinished())
            return;
        // Not modal: the run that may be under way must stay within reach.
        QProgressDialog* bar = job->makeBar(parent, title);
        QObject::connect(job, &Job::finished, bar, &QWidget::hide);
        QObject::connect(job, &QObject::destroyed, bar, &QObject::deleteLater);
        bar->show();
    });
    QObject::connect(job, &Job::finished, job, [job, parent, done = std::move(done), failed = std::move(failed)] {
        bool succeeded = false;
        try {
            succeeded = job->outcome();
        } catch (const std::exception& error) {
            showError(parent, QString::fromUtf8(error.what()));
        }
        if (const auto next = succeeded ? done : failed)
            next();
    });
}

std::function<void()> runUnseen(QObject* parent, LongWork work, std::function<void()> done) {
    auto* job = new Job(parent, std::move(work));
    QObject::connect(job, &Job::finished, job, [job, done = std::move(done)] {
        if (job->outcome() && done)
            done();
    });
    return [future = job->future()]() mutable { future.cancel(); };
}

bool waitUntilRead(QWidget* parent, const QString& file, std::function<void()> read) {
    // The application's, so that a cancelled read holds up no dialog that closes.
    auto* job = new Job(qApp, [read = std::move(read)](const ReportProgress&) { read(); });
    if (!job->endsWithin(kUnnoticedMs)) {
        const std::unique_ptr<QProgressDialog> bar(
            job->makeBar(parent, QObject::tr("Reading %1").arg(QFileInfo(file).fileName())));
        QObject::connect(bar.get(), &QProgressDialog::canceled, bar.get(), &QDialog::reject);
        QObject::connect(job, &Job::finished, bar.get(), &QDialog::accept);
        if (bar->exec() != QDialog::Accepted) {
            QObject::connect(job, &Job::finished, job, &QObject::deleteLater);
            return false;
        }
    }
    return job->outcome();
}

} // namespace dynoaid
