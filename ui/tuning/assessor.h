// Works out the figures and the map behind the window, one request at a time.
#pragma once

#include "core/tuning/survey.h"

#include <QObject>
#include <QTimer>

#include <functional>
#include <memory>
#include <optional>

namespace dynoaid {

class Assessor : public QObject {
    Q_OBJECT
public:
    struct Request {
        SpeedLog log; ///< Empty for the same stretch as last time.
        double fromS = 0;
        Curve truth;
        std::optional<Tuning> own;
        std::optional<Tuning> compared;
    };

    struct Result {
        std::shared_ptr<const Stretch> stretch;
        std::shared_ptr<const Survey> survey;
        std::optional<Tuning> tuning;
        Assessment own;  ///< Of that tuning.
        Assessment best; ///< Of the same filter.
        std::optional<Assessment> compared;
    };

    /// `ask` is called when the work begins, with whether it needs a new stretch.
    Assessor(std::function<Request(bool withLog)> ask, QObject* parent);

    /// The tunings have changed, or the stretch too.
    void renew(bool stretchToo);

signals:
    void assessed(const dynoaid::Assessor::Result& result);

private:
    void begin();

    std::function<Request(bool)> ask_;
    QTimer timer_;
    Result last_;
    bool working_ = false;
    bool stale_ = false;
    bool stretchStale_ = true;
};

} // namespace dynoaid
