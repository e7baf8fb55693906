#include "ui/help/about_dialog.h"

#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QDialogButtonBox>
#include <QIcon>
#include <QPushButton>
#include <QSysInfo>

namespace dynoaid {

AboutDialog::AboutDialog(QWidget* parent) : QDialog(parent) {
    constexpr int kIconSize = 72, kTextWidth = 420;
    setObjectName("aboutDialog");
    setWindowTitle(tr("About dynoaid"));
    auto* icon = new QLabel;
    icon->setPixmap(QIcon(":/resources/desktop/dynoaid.png").pixmap({kIconSize, kIconSize}, devicePixelRatio()));

    auto* text = new QVBoxLayout;
    text->setSpacing(12);
    const auto say = [&](const QString& words, std::optional<theme::Role> role = {}) {
        QLabel* label = makeLabel(words, role);
        label->setWordWrap(true);
        label->setFixedWidth(kTextWidth);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
        text->addWidget(label);
    };
    say(tr("dynoaid %1").arg(QCoreApplication::applicationVersion()), theme::Role::Title);
    say(tr("A driver's aid for chassis dynamometers. It is no certified instrument, and no safety system."));
    say(tr("It is free software under the GNU General Public License, version 3, and comes with no warranty."));
    say(tr("Running with Qt %1 on %2.").arg(qVersion(), QSysInfo::prettyProductName()), theme::Role::Muted);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QPushButton* licence = buttons->addButton(tr("&Licence"), QDialogButtonBox::ActionRole);
    licence->setObjectName("licenceButton");
    connect(licence, &QPushButton::clicked, this, [this] {
        accept();
        emit licenceRequested();
    });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    text->addSpacing(4);
    text->addWidget(buttons);

    auto* layout = new QHBoxLayout(this);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->setContentsMargins(24, 22, 20, 16);
    layout->setSpacing(20);
    layout->addWidget(icon, 0, Qt::AlignTop);
    layout->addLayout(text);
    buttons->button(QDialogButtonBox::Close)->setFocus();
}

} // namespace dynoaid
