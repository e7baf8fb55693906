// Drafts from files and to files. What the editor shows is what the loader makes of the very text that is saved.
#pragma once

#include "core/draft/drafted_trace.h"
#include "core/profile/library.h"

namespace dynoaid {

struct DraftResult {
    Profile profile; ///< Up to the fault, and perhaps empty.
    QByteArray text; ///< Of its file. Empty if there is a fault.
    std::optional<Remark> fault;
    std::vector<Remark> warnings;
    std::vector<RowPlace> places; ///< Only for a trace.
};

/// As it would be in `file`, which need not exist.
DraftResult resultOf(const Draft& draft, const QString& file, const ProfileContext& context = {});

/// `loaded` is what `nameOrFile` gave. A built-in's title and source then say that it was edited. Throws an InputError.
Draft draftFrom(const QString& nameOrFile, const Profile& loaded, const Answers& answers = {});

/// Throws an Error, and leaves the file as it was, if the draft has a fault or the name is a built-in's or no CSV
/// file's.
void saveDraft(const Draft& draft, const QString& file, const ProfileContext& context = {});

} // namespace dynoaid
