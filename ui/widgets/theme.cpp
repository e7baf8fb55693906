#include "ui/widgets/theme.h"

#include "core/base/settings.h"
#include "ui/widgets/field_style.h"

#include <QApplication>
#include <QPointer>
#include <QStyle>
#include <QTableWidget>

#include <algorithm>
#include <cmath>
#include <vector>

namespace dynoaid::theme {
namespace {

struct Pair {
    const char* name; ///< In the style sheet.
    QRgb dark;
    QRgb light;
};

/// In the order of the header. No colour comes twice, so that `inUse` can tell what each stands for.
constexpr std::array<Pair, 20> kPairs{{
    {"$canvas", 0x0b0e13, 0xfefefe},   {"$window", 0x12161d, 0xf1f3f6},    {"$panel", 0x1a202a, 0xe4e8ee},
    {"$grid", 0x252d3a, 0xd2d8e0},     {"$text", 0xeef2f7, 0x10141b},      {"$muted", 0x98a4b5, 0x4d5868},
    {"$band", 0x1b334d, 0xcde1f7},     {"$accent", 0x38c6f4, 0x005bd1},    {"$raw", 0x6b788c, 0x828d9d},
    {"$compare", 0xc792ff, 0x8236b8},  {"$good", 0x3fe0c0, 0x006f72},      {"$warning", 0xffcb47, 0x876000},
    {"$bad", 0xff6647, 0xab1a0a},      {"$control", 0x262f3d, 0xfafbfc},   {"$edge", 0x3a4658, 0xb3bcc9},
    {"$disabled", 0x647082, 0x8b94a1}, {"$selection", 0x26476c, 0xb4d2f5}, {"$lime", 0xd4e157, 0x5f7d00},
    {"$pink", 0xff8fc7, 0xc92a86},     {"$indigo", 0x7c9cff, 0x2b2a8c},
}};

constexpr std::array<QColor, kPairs.size()> coloursOf(bool light) {
    std::array<QColor, kPairs.size()> colours;
    for (size_t i = 0; i < colours.size(); ++i) {
        const QRgb rgb = light ? kPairs[i].light : kPairs[i].dark;
        colours[i] = QColor(qRed(rgb), qGreen(rgb), qBlue(rgb));
    }
    return colours;
}

// Roles are numbered as in the enum.
constexpr auto kSheet = R"(
    QToolTip { color: $text; background: $panel; border: 1px solid $edge; padding: 6px; }
    QPushButton, QToolButton { background: $control; border: 1px solid $edge; border-radius: 6px; padding: 6px 14px; }
    QToolButton { padding: 3px; }
    QPushButton:hover, QToolButton:hover { border-color: $muted; }
    QPushButton:focus, QToolButton:focus { border-color: $accent; }
    QPushButton:pressed, QPushButton:checked, QToolButton:pressed, QToolButton:checked {
        background: $band; border-color: $accent; }
    QPushButton[role="7"] { background: $accent; border-color: $accent; color: $canvas; font-weight: 600; }
    QPushButton[role="8"] { background: $bad; border-color: $bad; color: $canvas; font-weight: 600; }
    QPushButton[role="7"]:focus, QPushButton[role="8"]:focus, QPushButton:checked:focus, QToolButton:checked:focus {
        border-color: $text; }
    QPushButton#helpButton { background: transparent; border-color: transparent; color: $muted; }
    QPushButton#helpButton:hover { color: $text; }
    QPushButton#helpButton:focus { border-color: $accent; }
    QPushButton#helpButton::menu-indicator { width: 0; }
    QPushButton:disabled, QPushButton[role]:disabled, QToolButton:disabled {
        background: $panel; border-color: $grid; color: $disabled; }
    QLineEdit, QPlainTextEdit { background: $canvas; border: 1px solid $edge; border-radius: 4px; padding: 4px; }
    QLineEdit:disabled, QPlainTextEdit:disabled { background: $panel; border-color: $grid; }
    QComboBox { min-height: 28px; }
    QAbstractSpinBox { min-height: 25px; }
    QRadioButton::indicator {
        width: 14px; height: 14px; background: $canvas; border: 1px solid $muted; border-radius: 8px; }
    QRadioButton::indicator:checked { background: $accent; border-color: $accent; }
    QRadioButton::indicator:focus { border-color: $text; }
    QSlider::groove:horizontal { height: 4px; background: $edge; border-radius: 2px; }
    QSlider::handle:horizontal { width: 16px; margin: -7px 0; background: $accent; border-radius: 8px; }
    QSlider::handle:horizontal:focus { background: $text; }
    QSlider::handle:horizontal:disabled { background: $disabled; }
    QSlider:horizontal { min-height: 22px; }
    QAbstractItemView, QTextBrowser { border: 1px solid $grid; gridline-color: $grid; }
    QLineEdit:focus, QPlainTextEdit:focus, QAbstractItemView:focus, QTextBrowser:focus { border-color: $accent; }
    QScrollBar { background: transparent; }
    QScrollBar:vertical { width: 14px; }
    QScrollBar:horizontal { height: 14px; }
    QScrollBar::handle { background: $edge; border-radius: 4px; margin: 3px; }
    QScrollBar::handle:vertical { min-height: 32px; }
    QScrollBar::handle:horizontal { min-width: 32px; }
    QScrollBar::handle:hover { background: $muted; }
    QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
    QScrollBar::add-page, QScrollBar::sub-page { background: none; }
    QHeaderView { border: 0; }
    QHeaderView::section { background: $panel; color: $muted; border: 0; padding: 5px 6px; }
    QTabWidget::pane { border: 0; }
    QTabBar::tab { padding: 8px 16px; color: $muted; background: transparent; border-bottom: 2px solid transparent; }
    QTabBar::tab:selected { color: $text; border-color: $accent; }
    QTabBar::tab:focus { color: $accent; }
    QMenu { background: $panel; border: 1px solid $edge; padding: 4px; }
    QMenu::item { padding: 7px 20px 7px 14px; }
    QMenu::item:selected { background: $band; }
    QMenu::item:disabled { color: $disabled; }
    QMenu::separator { height: 1px; margin: 4px 8px; background: $edge; }
    QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }
    QScrollArea { border: 0; }
    QLabel[role="0"] { font-size: 20px; font-weight: 600; }
    QLabel[role="1"] { font-weight: 600; }
    QLabel[role="2"] { color: $muted; }
    QLabel[role="3"] { font-size: 22px; font-weight: 600; }
    QLabel[role="4"] { color: $good; }
    QLabel[role="5"] { color: $warning; }
    QLabel[role="6"] { color: $bad; }
    QFrame[role="9"] { background: $panel; border-radius: 8px; }
)";

QPalette paletteInUse() {
    QPalette palette(kControl, kWindow);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::HighlightedText}) {
        palette.setColor(role, kText);
        palette.setColor(QPalette::Disabled, role, kDisabled);
    }
    palette.setColor(QPalette::Base, kCanvas);
    palette.setColor(QPalette::AlternateBase, kWindow);
    palette.setColor(QPalette::Highlight, kSelection);
    palette.setColor(QPalette::PlaceholderText, kDisabled);
    palette.setColor(QPalette::Link, kAccent);
    return palette;
}

void dress(bool light) {
    detail::colours = coloursOf(light);
    QApplication::setPalette(paletteInUse());
    QString sheet = kSheet;
    for (size_t i = 0; i < kPairs.size(); ++i)
        sheet.replace(kPairs[i].name, detail::colours[i].name());
    qApp->setStyleSheet(sheet);
}

/// The copies of the theme's colours that Qt keeps for a widget.
void recolour(QWidget& widget) {
    if (QString sheet = widget.styleSheet(); !sheet.isEmpty()) {
        for (const QColor& other : coloursOf(!isLight()))
            sheet.replace(other.name(), inUse(other).name());
        widget.setStyleSheet(sheet);
    }
    auto* table = qobject_cast<QTableWidget*>(&widget);
    if (!table)
        return;
    // To its owner a changed item would look like an edit.
    const QSignalBlocker quiet(table);
    for (int row = 0; row < table->rowCount(); ++row)
        for (int column = 0; column < table->columnCount(); ++column)
            if (QTableWidgetItem* item = table->item(row, column); item && item->foreground() != QBrush())
                item->setForeground(inUse(item->foreground().color()));
}

std::vector<std::pair<QPointer<QObject>, std::function<void()>>>& followers() {
    static std::vector<std::pair<QPointer<QObject>, std::function<void()>>> all;
    std::erase_if(all, [](const auto& follower) { return follower.first.isNull(); });
    return all;
}

} // namespace

constinit std::array<QColor, kPairs.size()> detail::colours = coloursOf(false);

QColor mixed(const QColor& from, const QColor& to, float share) {
    return QColor::fromRgbF(std::lerp(from.redF(), to.redF(), share), std::lerp(from.greenF(), to.greenF(), share),
                            std::lerp(from.blueF(), to.blueF(), share));
}

QColor translucent(QColor colour, float opacity) {
    colour.setAlphaF(opacity);
    return colour;
}

QFont font(int pixels, QFont::Weight weight) {
    QFont font(QStringList{"Inter", "DejaVu Sans"});
    font.setPixelSize(pixels);
    font.setWeight(weight);
    return font;
}

void setRole(QWidget* widget, Role role) {
    if (widget->property("role") == static_cast<int>(role))
        return;
    widget->setProperty("role", static_cast<int>(role));
    // Polished early, a widget would later be put back to the font that it has now.
    if (widget->testAttribute(Qt::WA_WState_Polished))
        widget->style()->polish(widget);
}

void apply() {
    // A native dialog would keep Esc, which must disarm, from this program.
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    QApplication::setStyle(new FieldStyle);
    QApplication::setFont(font(14));
    dress(setting::kLightTheme.value().toBool());
}

bool isLight() {
    return kCanvas == QColor(kPairs.front().light);
}

void setLight(bool light) {
    setting::kLightTheme.set(light);
    if (light == isLight())
        return;
    dress(light);
    for (QWidget* widget : QApplication::allWidgets())
        recolour(*widget);
    // A copy, since an action may make widgets that follow too.
    for (const auto& [context, action] : std::vector(followers()))
        if (context)
            action();
    for (QWidget* widget : QApplication::allWidgets())
        widget->update();
}

QColor inUse(const QColor& colour) {
    const QRgb rgb = colour.rgb() & RGB_MASK;
    const auto* const pair =
        std::ranges::find_if(kPairs, [rgb](const Pair& p) { return p.dark == rgb || p.light == rgb; });
    return pair == kPairs.end() ? colour : translucent(detail::colours[size_t(pair - kPairs.begin())], colour.alphaF());
}

void whenSwitched(QObject* context, std::function<void()> action) {
    followers().emplace_back(context, std::move(action));
}

} // namespace dynoaid::theme
