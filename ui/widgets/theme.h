// The colours and type of every screen, in a dark and a light theme.
#pragma once

#include <QColor>
#include <QFont>

#include <array>
#include <functional>

class QObject;
class QWidget;

namespace dynoaid::theme {

namespace detail {
extern std::array<QColor, 20> colours;
}

// These follow the theme, so read them when painting. For a copy that is kept, see `inUse` and `whenSwitched`.
inline const QColor& kCanvas = detail::colours[0]; ///< Behind traces and plots, and the ink on a coloured plate.
inline const QColor& kWindow = detail::colours[1];
inline const QColor& kPanel = detail::colours[2];
inline const QColor& kGrid = detail::colours[3];
inline const QColor& kText = detail::colours[4];
inline const QColor& kMuted = detail::colours[5];
inline const QColor& kTarget = kText;
inline const QColor& kBand = detail::colours[6];
inline const QColor& kAccent = detail::colours[7]; ///< The filtered speed, and what is selected.
inline const QColor& kRaw = detail::colours[8];
inline const QColor& kCompare = detail::colours[9]; ///< A second filter or run.
inline const QColor& kGood = detail::colours[10];   ///< Bluish, to differ from `kBad` for the red-green blind too.
inline const QColor& kWarning = detail::colours[11];
inline const QColor& kBad = detail::colours[12];
inline const QColor& kControl = detail::colours[13];
inline const QColor& kEdge = detail::colours[14];
inline const QColor& kDisabled = detail::colours[15];
inline const QColor& kSelection = detail::colours[16];
inline const QColor& kLime = detail::colours[17]; ///< These three only tell many lines apart.
inline const QColor& kPink = detail::colours[18];
inline const QColor& kIndigo = detail::colours[19];

/// `share` of the way from one to the other.
QColor mixed(const QColor& from, const QColor& to, float share);
QColor translucent(QColor colour, float opacity);

QFont font(int pixels, QFont::Weight weight = QFont::Normal);

/// How a label, button or frame stands out.
enum class Role { Title, Heading, Muted, Figure, Good, Warning, Bad, Primary, Danger, Card };
void setRole(QWidget* widget, Role role);

/// Sets the application's style, palette and font, in the theme that the user chose last.
void apply();

bool isLight();
/// Switches all windows, and remembers it. Theme colours in style sheets, table items and a PlotWidget follow.
void setLight(bool light);
/// What a colour that was taken from either theme is now, as translucent as it was. Any other stays as it is.
QColor inUse(const QColor& colour);
/// Calls `action` after each switch, for as long as `context` lives.
void whenSwitched(QObject* context, std::function<void()> action);

} // namespace dynoaid::theme
