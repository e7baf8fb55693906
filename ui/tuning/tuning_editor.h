// Whose tuning the controls change: that of the cell, or a copy to try on a recording. With undo for each.
#pragma once

#include "ui/cell/cell.h"

#include <optional>
#include <vector>

namespace dynoaid {

class TuningEditor {
public:
    explicit TuningEditor(Cell& cell) : cell_(cell) {}

    /// What the controls show.
    const Tuning& shown() const { return onCopy_ ? copy_ : inForce_; }
    bool cellHasFilter() const { return reported_.has_value(); }
    bool onCopy() const { return onCopy_; }
    /// The copy differs from the tuning in force.
    bool unapplied() const { return onCopy_ && copy_ != inForce_; }
    bool canUndo() const { return !(onCopy_ ? copyUndo_ : liveUndo_).empty(); }

    /// After each refresh of the cell. True if someone else has changed its tuning.
    bool followCell();
    /// A copy starts as the tuning in force. One that was left unapplied is an undo away.
    void setOnCopy(bool onCopy);

    /// These throw an Error and change nothing if the tuning is wrong, or the cell refuses.
    /// Edits with the same `drag`, other than 0, are undone together.
    void edit(Tuning tuning, int drag = 0);
    void undo();
    void apply();
    void revert();

private:
    void send(const Tuning& tuning);

    Cell& cell_;
    std::optional<Tuning> reported_;
    std::vector<Tuning> unconfirmed_; ///< Sent, but not reported back yet.
    Tuning inForce_;
    Tuning copy_;
    bool onCopy_ = false;
    std::vector<Tuning> liveUndo_;
    std::vector<Tuning> copyUndo_;
    int drag_ = 0;
};

} // namespace dynoaid
