#include "ui/widgets/theme.h"

#include <QApplication>
#include <QStyle>
#include <QWidget>

namespace dynoaid::theme {
namespace {

constexpr QColor kControl{0x26, 0x2f, 0x3d};
constexpr QColor kEdge{0x3a, 0x46, 0x58};
constexpr QColor kDisabled{0x64, 0x70, 0x82};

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
    QPushButton[role="7"]:focus, QPushButton[role="8"]:focus { border-color: $text; }
    QPushButton:disabled, QPushButton[role]:disabled, QToolButton:disabled {
        background: $panel; border-color: $grid; color: $disabled; }
    QLineEdit, QPlainTextEdit { background: $canvas; border: 1px solid $edge; border-radius: 4px; padding: 4px; }
    QLineEdit:focus, QPlainTextEdit:focus { border-color: $accent; }
    QComboBox, QAbstractSpinBox { min-height: 28px; }
    QCheckBox::indicator, QRadioButton::indicator {
        width: 14px; height: 14px; background: $canvas; border: 1px solid $muted; border-radius: 3px; }
    QRadioButton::indicator { border-radius: 8px; }
    QCheckBox::indicator:checked, QRadioButton::indicator:checked { background: $accent; border-color: $accent; }
    QCheckBox::indicator:focus, QRadioButton::indicator:focus { border-color: $text; }
    QSlider::groove:horizontal { height: 4px; background: $edge; border-radius: 2px; }
    QSlider::handle:horizontal { width: 16px; margin: -7px 0; background: $accent; border-radius: 8px; }
    QSlider::handle:horizontal:focus { background: $text; }
    QSlider::handle:horizontal:disabled { background: $disabled; }
    QSlider:horizontal { min-height: 22px; }
    QAbstractItemView { border: 1px solid $grid; gridline-color: $grid; }
    QHeaderView { border: 0; }
    QHeaderView::section { background: $panel; color: $muted; border: 0; padding: 5px 6px; }
    QTabWidget::pane { border: 0; }
    QTabBar::tab { padding: 8px 16px; color: $muted; background: transparent; border-bottom: 2px solid transparent; }
    QTabBar::tab:selected { color: $text; border-color: $accent; }
    QTabBar::tab:focus { color: $accent; }
    QMenu { background: $panel; border: 1px solid $edge; padding: 4px; }
    QMenu::item:selected { background: $band; }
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

QPalette darkPalette() {
    QPalette palette(kControl, kWindow);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::HighlightedText}) {
        palette.setColor(role, kText);
        palette.setColor(QPalette::Disabled, role, kDisabled);
    }
    palette.setColor(QPalette::Base, kCanvas);
    palette.setColor(QPalette::AlternateBase, kWindow);
    palette.setColor(QPalette::Highlight, kBand.lighter(140));
    palette.setColor(QPalette::PlaceholderText, kDisabled);
    palette.setColor(QPalette::Link, kAccent);
    return palette;
}

} // namespace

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
    widget->style()->polish(widget);
}

void apply() {
    // A native dialog would keep Esc, which must disarm, from this program.
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    QApplication::setStyle("Fusion");
    QApplication::setPalette(darkPalette());
    QApplication::setFont(font(14));
    QString sheet = kSheet;
    for (const auto& [name, colour] : {std::pair{"$canvas", kCanvas},
                                       {"$panel", kPanel},
                                       {"$grid", kGrid},
                                       {"$text", kText},
                                       {"$muted", kMuted},
                                       {"$band", kBand},
                                       {"$accent", kAccent},
                                       {"$good", kGood},
                                       {"$warning", kWarning},
                                       {"$bad", kBad},
                                       {"$control", kControl},
                                       {"$edge", kEdge},
                                       {"$disabled", kDisabled}})
        sheet.replace(name, colour.name());
    qApp->setStyleSheet(sheet);
}

} // namespace dynoaid::theme
