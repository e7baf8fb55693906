// The seal of a run: a SHA-256 digest of all that was recorded, and one more for each amendment, chained to it.
// It shows damage and casual edits. Against someone who works out new digests, only a copy of the old one helps.
#pragma once

#include <QString>

#include <functional>

namespace dynoaid {

class RunDatabase;

struct Seal {
    enum class State { Intact, Broken, None };
    State state =
        State::None; ///< A run of format 1 has none, and neither has one that was killed or is still going on.
    QString digest;  ///< In hex, as it was stored at the finish.
};

/// "intact", "broken" or "none".
QString nameOf(Seal::State state);

/// Reads the whole file. An InputError if it is no run; damage is a broken seal. `beat` is called now and then, and may
/// throw.
Seal checkSeal(const QString& file, const std::function<void()>& beat = {});

/// These two inside a transaction. The second extends the chain, if there is one, to the amendments that it lacks.
void sealRecording(const RunDatabase& database, const std::function<void()>& beat);
void sealAmendments(const RunDatabase& database);

} // namespace dynoaid
