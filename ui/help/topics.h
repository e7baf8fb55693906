// Which page of the manual belongs to which screen or dialog.
#pragma once

#include <QString>

#include <span>

class QWidget;

namespace dynoaid {

struct HelpTopic {
    const char* widget; ///< The name of its class, or its object name.
    const char* place;
};

/// A part of a screen comes before the screen.
std::span<const HelpTopic> helpTopics();
/// For what that window shows. A dialog without a page gets that of the window behind it.
QString helpPlaceFor(const QWidget* window);

} // namespace dynoaid
