// The colours of lines in plots, so that a pedal or a speed looks the same on every screen.
#pragma once

#include <QColor>
#include <QList>
#include <QString>

namespace dynoaid {

/// For the first, second and so on of several lines.
QColor lineColour(size_t index);

/// The speeds and the pedals have the Drive screen's colours. Any other channel gets one that is not `taken`.
QColor channelColour(const QString& name, const QList<QColor>& taken = {});

} // namespace dynoaid
