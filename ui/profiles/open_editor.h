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

/// A built-in's name, or a file.
void editProfile(QWidget* parent, const QString& nameOrFile, const EditorUse& use);
/// A run, or any dyno's log. The user first trims and smooths it.
void editStretchOf(QWidget* parent, const QString& file, const EditorUse& use);

/// Its menu has those two, and an empty trace and test. `selected` gives the profile to start from.
QPushButton* makeEditorButton(QWidget* parent, const std::function<QString()>& selected, const EditorUse& use);

} // namespace dynoaid
