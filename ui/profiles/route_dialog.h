// Asks at which acceleration a route is to be driven, and shows the trace that comes of it.
#pragma once

#include "core/profile/library.h"

class QWidget;

namespace dynoaid {

/// What is offered at first: brisk in a lorry, and easy in a car.
inline constexpr double kUsualRouteMps2 = 1;

/// For a route, or a chain that has one. Remembers the answer. False after Cancel.
bool askAboutRoute(QWidget* parent, const QString& file, const ProfileContext& context);

} // namespace dynoaid
