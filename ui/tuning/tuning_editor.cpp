#include "ui/tuning/tuning_editor.h"

#include <algorithm>
#include <utility>

namespace dynoaid {

bool TuningEditor::followCell() {
    const std::optional<Tuning>& reported = cell_.status().tuning;
    if (reported == reported_)
        return false;
    reported_ = reported;
    // The echo of an earlier change must not pull a slider back.
    const auto echoed = reported ? std::ranges::find(unconfirmed_, *reported) : unconfirmed_.end();
    const bool ours = echoed != unconfirmed_.end();
    unconfirmed_.erase(unconfirmed_.begin(), ours ? echoed + 1 : echoed);
    if (reported && !ours) {
        if (!unapplied())
            copy_ = *reported;
        inForce_ = *reported;
    }
    return !ours;
}

void TuningEditor::setOnCopy(bool onCopy) {
    if (onCopy == onCopy_)
        return;
    if (onCopy) {
        copy_ = inForce_;
    } else {
        copyUndo_.clear();
        if (unapplied())
            copyUndo_.push_back(copy_);
    }
    onCopy_ = onCopy;
}

void TuningEditor::send(const Tuning& tuning) {
    cell_.setTuning(tuning);
    if (tuning != reported_ || !unconfirmed_.empty())
        unconfirmed_.push_back(tuning);
    inForce_ = tuning;
}

void TuningEditor::edit(Tuning tuning, int drag) {
    tuning.latencyS = inForce_.latencyS;
    validate(tuning);
    const Tuning before = shown();
    if (tuning == before)
        return;
    if (onCopy_)
        copy_ = tuning;
    else
        send(tuning);
    if (std::exchange(drag_, drag) != drag || drag == 0)
        (onCopy_ ? copyUndo_ : liveUndo_).push_back(before);
}

void TuningEditor::undo() {
    if (!canUndo())
        return;
    std::vector<Tuning>& earlier = onCopy_ ? copyUndo_ : liveUndo_;
    Tuning tuning = earlier.back();
    tuning.latencyS = inForce_.latencyS;
    if (onCopy_)
        copy_ = tuning;
    else
        send(tuning);
    earlier.pop_back();
    drag_ = 0;
}

void TuningEditor::apply() {
    const Tuning before = inForce_;
    copy_.latencyS = before.latencyS;
    send(copy_);
    liveUndo_.push_back(before);
}

void TuningEditor::revert() {
    edit(inForce_);
}

} // namespace dynoaid
