#include "hardware/mqtt/drops.h"

#include <QObject>

namespace dynoaid {
namespace {

constexpr double kDropShownForS = 15;
constexpr double kDropTextKeepsS = 3;
constexpr int kLongestDropCause = 400;

} // namespace

void Drops::add(const QString& why, double nowS) {
    // It may quote the sender, and is bound for a terminal.
    QString shown = why.left(kLongestDropCause);
    std::ranges::replace_if(
        shown, [](QChar c) { return c.category() == QChar::Other_Control; }, QChar(' '));
    const std::scoped_lock lock(mutex_);
    ++count_;
    latestS_ = nowS;
    why_ = std::move(shown);
}

QString Drops::warning(double nowS) const {
    const std::scoped_lock lock(mutex_);
    if (count_ == 0 || nowS > latestS_ + kDropShownForS)
        return {};
    if (nowS >= textUntilS_) {
        text_ = count_ == 1 ? QObject::tr("1 message dropped: %1").arg(why_)
                            : QObject::tr("%1 messages dropped, the last: %2").arg(QString::number(count_), why_);
        textUntilS_ = nowS + kDropTextKeepsS;
    }
    return text_;
}

bool RateLimit::allows(double nowS) {
    if (nowS >= untilS_) {
        untilS_ = nowS + 1;
        left_ = perS_;
    }
    if (left_ == 0)
        return false;
    --left_;
    return true;
}

} // namespace dynoaid
