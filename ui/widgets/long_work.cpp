#include "ui/widgets/long_work.h"

#include "core/base/mailbox.h"
#include "ui/widgets/common.h"

#include <QProgressDialog>
#include <QTimer>

#include <atomic>
#include <cmath>
#include <thread>

namespace dynoaid {
namespace {

using namespace std::chrono_literals;

/// Work that is over sooner would only make a dialog flash.
constexpr auto kBarAfter = 400ms;
constexpr auto kBarEvery = 50ms;
constexpr int kBarSteps = 1000;

struct WorkCancelled {};

class LongWork : public QObject {
public:
    LongWork(QWidget* parent, QString title, std::function<void(const ReportProgress&)> work,
             std::function<void()> done, std::function<void()> failed)
        : QObject(parent), owner_(parent), title_(std::move(title)), done_(std::move(done)), failed_(std::move(failed)),
          thread_([this, work = std::move(work)] {
              perform(work);
              mailbox_.post([this] { conclude(); });
          }) {
        connect(&timer_, &QTimer::timeout, this, &LongWork::showProgress);
        timer_.start(kBarAfter);
    }

    ~LongWork() override { cancelled_ = true; }

private:
    void perform(const std::function<void(const ReportProgress&)>& work) {
        try {
            work([this](double share) {
                if (cancelled_)
                    throw WorkCancelled();
                share_ = share;
            });
            succeeded_ = true;
        } catch (const WorkCancelled&) {
            error_.clear();
        } catch (const std::exception& error) {
            error_ = QString::fromUtf8(error.what());
        }
    }

    void showProgress() {
        if (!dialog_) {
            // Not modal: the run that may be under way must stay within reach.
            dialog_ = new QProgressDialog(owner_);
            dialog_->setWindowTitle("dynoaid");
            dialog_->setLabel(makeLabel(title_));
            dialog_->setAutoReset(false);
            connect(dialog_, &QProgressDialog::canceled, this, [this] { cancelled_ = true; });
            dialog_->show();
            timer_.start(kBarEvery);
        }
        const double share = share_;
        if (cancelled_)
            return;
        dialog_->setMaximum(std::isnan(share) ? 0 : kBarSteps);
        dialog_->setValue(std::isnan(share) ? 0 : int(std::clamp(share, 0.0, 1.0) * kBarSteps));
    }

    void conclude() {
        thread_.join();
        timer_.stop();
        delete dialog_;
        deleteLater();
        if (!error_.isEmpty())
            showError(owner_, error_);
        if (const auto next = succeeded_ ? done_ : failed_)
            next();
    }

    QWidget* owner_;
    QString title_;
    std::function<void()> done_;
    std::function<void()> failed_;
    std::atomic<bool> cancelled_ = false;
    std::atomic<double> share_ = 0;
    bool succeeded_ = false;
    QString error_;
    QTimer timer_;
    QProgressDialog* dialog_ = nullptr;
    Mailbox mailbox_;
    std::jthread thread_; ///< Last, so that it starts last and is waited for first.
};

} // namespace

void runLongWork(QWidget* parent, const QString& title, std::function<void(const ReportProgress&)> work,
                 std::function<void()> done, std::function<void()> failed) {
    new LongWork(parent, title, std::move(work), std::move(done), std::move(failed));
}

} // namespace dynoaid
