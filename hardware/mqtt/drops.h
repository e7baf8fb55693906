// Counts the messages that were thrown away, and limits how many are taken.
#pragma once

#include <QStringList>

#include <mutex>

namespace dynoaid {

/// For any thread.
class Drops {
public:
    void add(const QString& why, double nowS);
    /// The count so far and the cause of the latest, if that was recent. The text changes only every few seconds, so
    /// that it can be read, and a log that prints each new warning stays short.
    QString warning(double nowS) const;

private:
    mutable std::mutex mutex_;
    qint64 count_ = 0;
    double latestS_ = 0;
    QString why_;
    mutable QString text_;
    mutable double textUntilS_ = 0;
};

/// Lets so many through in each second.
class RateLimit {
public:
    explicit RateLimit(int perS) : perS_(perS) {}
    bool allows(double nowS);

private:
    int perS_;
    int left_ = 0;
    double untilS_ = 0;
};

} // namespace dynoaid
