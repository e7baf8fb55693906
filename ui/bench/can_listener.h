// How the CAN form reaches adapters, of which the screens know nothing.
#pragma once

#include "core/can/frame_log.h"

#include <QStringList>

#include <memory>

namespace dynoaid {

class CanListener {
public:
    struct Hearing {
        std::shared_ptr<const FrameLog> log;
        QString fault; ///< Why no frames come. Empty while they do, or may yet.
    };

    virtual ~CanListener() = default;
    virtual QStringList kinds() const = 0;
    virtual std::vector<CanAdapter> findAdapters() const = 0;
    /// This and the next throw an InputError if the adapter is named wrongly.
    virtual void check(const CanAdapter& adapter) const = 0;
    /// Opens the adapter if need be, or listens in on the running bench if that has it. Call it again for news.
    virtual Hearing listen(const CanAdapter& adapter) = 0;
    /// Lets go of what `listen` opened.
    virtual void stop() = 0;
};

} // namespace dynoaid
