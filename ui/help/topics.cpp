#include "ui/help/topics.h"

#include "ui/help/manual.h"

#include <QWidget>

#include <algorithm>
#include <array>

namespace dynoaid {
namespace {

constexpr auto kHelpTopics = std::to_array<HelpTopic>({
    {"ProfileEditor", "docs/editor.md"},
    {"StretchDialog", "docs/editor.md"},
    {"routeDialog", "docs/routes.md"},
    {"VehiclesDialog", "docs/vehicles.md"},
    {"ProfilePicker", "docs/profiles.md"},
    {"TablePreview", "docs/profiles.md"},
    {"CoachDialog", "docs/coaching.md"},
    {"TestDetailsDialog", "docs/runs.md#details"},
    {"CorrectionDialog", "docs/runs.md#corrections"},
    {"ExportDialog", "docs/runs.md#export"},
    {"CanForm", "docs/can.md"},
    {"TrafficPage", "docs/diagnostics.md"},
    {"SimulatorPanel", "docs/driving.md#the-simulator"},
    {"BenchScreen", "docs/benches.md"},
    {"TuningScreen", "docs/tuning.md"},
    {"RunsScreen", "docs/runs.md"},
    {"ReplayBar", "docs/runs.md"},
    {"BrakeScreen", "docs/brake-tests.md"},
    {"CoastScreen", "docs/coast-down.md"},
    {"DriveScreen", "docs/driving.md"},
    {"DriveView", "docs/driving.md"},
});

bool isOfTopic(const QWidget& widget, const HelpTopic& topic) {
    return widget.objectName() == QLatin1String(topic.widget) ||
           widget.inherits(QByteArray("dynoaid::") + topic.widget);
}

} // namespace

std::span<const HelpTopic> helpTopics() {
    return kHelpTopics;
}

QString helpPlaceFor(const QWidget* window) {
    QList<const QWidget*> shown{window};
    for (const QWidget* child : window->findChildren<QWidget*>())
        if (child->isVisible() && child->window() == window)
            shown << child;
    for (const HelpTopic& topic : kHelpTopics)
        if (std::ranges::any_of(shown, [&](const QWidget* widget) { return isOfTopic(*widget, topic); }))
            return topic.place;
    return window->parentWidget() ? helpPlaceFor(window->parentWidget()->window()) : kContentsPage;
}

} // namespace dynoaid
