#include "core/profile/tailoring_text.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

const Tailoring* firstTailoringOf(const Profile& profile) {
    for (const Step& step : profile.steps)
        if (step.cycle && step.cycle->tailoring)
            return &*step.cycle->tailoring;
    return nullptr;
}

QJsonObject tailoringJson(const Tailoring& made) {
    if (made.wltpClass.isEmpty()) {
        QJsonArray speeds;
        for (const double kmh : made.upshiftKmh)
            speeds << kmh;
        return {{"upshift_kmh", speeds}};
    }
    const auto figure = [](double value) { return std::isnan(value) ? QJsonValue() : value; };
    return {{"class", made.wltpClass},          {"downscale", made.downscale},
            {"cap_kmh", figure(made.capKmh)},   {"top_speed_kmh", figure(made.topSpeedKmh)},
            {"top_gear", figure(made.topGear)}, {"mean_gear", figure(made.meanGear)}};
}

} // namespace

QString tailoringToText(const Tailoring& made) {
    return QString::fromUtf8(QJsonDocument(tailoringJson(made)).toJson(QJsonDocument::Compact));
}

std::optional<Tailoring> tailoringFromText(const QString& text) {
    const QJsonDocument json = QJsonDocument::fromJson(text.toUtf8());
    if (!json.isObject())
        return {};
    Tailoring made{json["class"].toString(),
                   json["downscale"].toDouble(),
                   json["cap_kmh"].toDouble(kNoValue),
                   json["top_speed_kmh"].toDouble(kNoValue),
                   json["top_gear"].toDouble(kNoValue),
                   json["mean_gear"].toDouble(kNoValue)};
    for (const QJsonValue kmh : json["upshift_kmh"].toArray())
        made.upshiftKmh.push_back(kmh.toDouble());
    return made;
}

void addTailoringJson(QJsonObject& json, const Profile& profile) {
    if (const Tailoring* made = firstTailoringOf(profile))
        json[made->wltpClass.isEmpty() ? "wmtc" : "wltp"] = tailoringJson(*made);
}

QString tailoringSummary(const Profile& profile) {
    const Tailoring* made = firstTailoringOf(profile);
    if (!made)
        return {};
    QStringList parts;
    for (const double kmh : made->upshiftKmh)
        parts << QString::number(kmh, 'f', 1);
    if (made->wltpClass.isEmpty())
        return parts.isEmpty() ? QString() : QObject::tr("Upshifts at %1 km/h").arg(parts.join(", "));
    parts << QObject::tr("Class %1").arg(made->wltpClass)
          << (made->downscale > 0 ? QObject::tr("downscaling factor %1").arg(made->downscale, 0, 'f', 3)
                                  : QObject::tr("not downscaled"));
    if (!std::isnan(made->capKmh))
        parts << QObject::tr("capped at %1 km/h").arg(made->capKmh);
    if (!std::isnan(made->meanGear))
        parts << QObject::tr("mean gear %1").arg(made->meanGear, 0, 'f', 4)
              << QObject::tr("top speed %1 km/h in gear %2").arg(made->topSpeedKmh, 0, 'f', 1).arg(made->topGear);
    return parts.join(" · ");
}

} // namespace dynoaid
