#include "ui/plot/line_colours.h"

#include "ui/widgets/theme.h"

#include <QMap>

#include <array>

namespace dynoaid {

QColor lineColour(size_t index) {
    const std::array colours{theme::kAccent, theme::kWarning, theme::kCompare, theme::kLime,
                             theme::kPink,   theme::kGood,    theme::kIndigo,  theme::kBad};
    return colours[index % colours.size()];
}

QColor channelColour(const QString& name, const QList<QColor>& taken) {
    const QMap<QString, QColor> own{{"target", theme::kTarget},
                                    {"raw_speed", theme::kRaw},
                                    {"speed", theme::kAccent},
                                    {"throttle", theme::kGood},
                                    {"brake", theme::kWarning}};
    // Those that stand for a speed or a pedal are lent out last.
    for (const QColor& colour : {own.value(name), theme::kCompare, theme::kLime, theme::kPink, theme::kIndigo,
                                 theme::kBad, theme::kAccent, theme::kGood, theme::kWarning})
        if (colour.isValid() && !taken.contains(colour))
            return colour;
    return theme::kMuted;
}

} // namespace dynoaid
