// The ways into the profile editor. Each shows its errors itself.
#pragma once

#include "core/profile/library.h"

#include <functional>

class QPushButton;
class QWidget;

namespace dynoaid {

struct EditorUse {
    ProfileContext context;
    /// These two get the file, and may be empty. Without `chosen`, the editor does not offer to use the profile.
    std::function<void(const QString&)> saved;
    std::function<void(const QString&)> chosen;
};

/// Its menu starts from nothing, from the profile that `selected` gives, or from a stretch of a run or a log. Both
/// functions are asked when an entry is chosen.
QPushButton* makeEditorButton(QWidget* parent, const std::function<QString()>& selected,
                              const std::function<EditorUse()>& use);

} // namespace dynoaid
