// What was worked out for a vehicle, as a run keeps it, as JSON and in words.
#pragma once

#include "core/profile/profile.h"

#include <QJsonObject>

namespace dynoaid {

/// The column of a run's profile that keeps it.
inline constexpr const char* kTailoringColumn = "worked_out";

QString tailoringToText(const Tailoring& made);
/// Empty for an empty text.
std::optional<Tailoring> tailoringFromText(const QString& text);

/// These two tell of the test's first cycle that was worked out. This adds the key `wltp` or `wmtc`, if there is one.
void addTailoringJson(QJsonObject& json, const Profile& profile);
/// Such as "Class 3b · downscaling factor 0.091 · mean gear 3.5120". Empty if there is none.
QString tailoringSummary(const Profile& profile);

} // namespace dynoaid
