#include "core/verdict/free_verdict.h"

#include <QObject>

#include <utility>

namespace dynoaid {

Finding noProfileFinding() {
    return {.kind = Finding::Kind::Told,
            .outcome = Finding::Outcome::Voids,
            .name = QObject::tr("A free recording has no profile to be judged by.")};
}

Verdict withoutTrace(Verdict verdict) {
    Verdict free;
    free.findings = {noProfileFinding()};
    free.judgedS = verdict.judgedS;
    free.gaps = std::move(verdict.gaps);
    free.stops = std::move(verdict.stops);
    free.metrics.distanceKm = verdict.metrics.distanceKm;
    free.signal = verdict.signal;
    free.drivenKmh = std::move(verdict.drivenKmh);
    return free;
}

} // namespace dynoaid
