// The colours and type of every screen.
#pragma once

#include <QColor>
#include <QFont>

class QWidget;

namespace dynoaid::theme {

inline constexpr QColor kCanvas{0x0b, 0x0e, 0x13}; ///< Behind traces and plots.
inline constexpr QColor kWindow{0x12, 0x16, 0x1d};
inline constexpr QColor kPanel{0x1a, 0x20, 0x2a};
inline constexpr QColor kGrid{0x25, 0x2d, 0x3a};
inline constexpr QColor kText{0xee, 0xf2, 0xf7};
inline constexpr QColor kMuted{0x98, 0xa4, 0xb5};
inline constexpr QColor kTarget{0xee, 0xf2, 0xf7};
inline constexpr QColor kBand{0x1b, 0x33, 0x4d};
inline constexpr QColor kAccent{0x38, 0xc6, 0xf4}; ///< The filtered speed, and what is selected.
inline constexpr QColor kRaw{0x6b, 0x78, 0x8c};
inline constexpr QColor kCompare{0xc7, 0x92, 0xff}; ///< A second filter or run.
inline constexpr QColor kGood{0x46, 0xd9, 0x8a};
inline constexpr QColor kWarning{0xff, 0xbf, 0x3f};
inline constexpr QColor kBad{0xff, 0x5d, 0x5d};

QFont font(int pixels, QFont::Weight weight = QFont::Normal);

/// How a label, button or frame stands out.
enum class Role { Title, Heading, Muted, Figure, Good, Warning, Bad, Primary, Danger, Card };
void setRole(QWidget* widget, Role role);

/// Sets the application's style, palette and font.
void apply();

} // namespace dynoaid::theme
