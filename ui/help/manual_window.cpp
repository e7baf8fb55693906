#include "ui/help/manual_window.h"

#include "ui/help/manual.h"
#include "ui/help/manual_view.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QScreen>
#include <QScrollBar>
#include <QShortcut>

namespace dynoaid {
namespace {

constexpr int kContentsWidth = 270;
constexpr QSize kManualSize(1260, 900);
/// One letter is found everywhere.
constexpr int kShortestSearch = 2;

} // namespace

ManualWindow::ManualWindow(QWidget* parent)
    : QDialog(parent, Qt::Window), view_(new ManualView), search_(new QLineEdit), list_(new QListWidget),
      runNote_(makeLabel(
          tr("A run is under way. The driver's keys do not work while this window is in front. Esc closes it."),
          theme::Role::Warning)),
      linkNote_(makeLabel({}, theme::Role::Warning)) {
    setObjectName("manualWindow");
    setAttribute(Qt::WA_QuitOnClose, false);
    runNote_->setObjectName("manualRunNote");
    linkNote_->setObjectName("manualLinkNote");
    linkNote_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* page = new QVBoxLayout;
    for (QLabel* note : {runNote_, linkNote_}) {
        note->setWordWrap(true);
        note->hide();
    }
    page->addWidget(runNote_);
    page->addWidget(view_, 1);
    page->addWidget(linkNote_);
    auto* layout = new QHBoxLayout(this);
    layout->setSpacing(10);
    layout->addLayout(makeSidePanel());
    layout->addLayout(page, 1);
    resize(kManualSize.boundedTo(screen()->availableSize() * 0.9));

    connect(view_, &ManualView::opened, this, &ManualWindow::followPage);
    connect(view_, &ManualView::linkRefused, this, [this](const QString& link) {
        linkNote_->setText(tr("This is outside the manual, and was not opened: %1").arg(link));
        linkNote_->show();
    });
    connect(search_, &QLineEdit::textChanged, this, &ManualWindow::listEntries);
    connect(search_, &QLineEdit::returnPressed, this, [this] {
        list_->setFocus();
        choose(list_->currentItem());
    });
    connect(list_, &QListWidget::itemClicked, this, &ManualWindow::choose);
    connect(list_, &QListWidget::itemActivated, this, [this](const QListWidgetItem* item) {
        view_->setFocus();
        choose(item);
    });
    new QShortcut(QKeySequence::Find, this, search_, [this] {
        search_->setFocus();
        search_->selectAll();
    });
    new QShortcut(
        Qt::Key_Down, search_, list_, [this] { list_->setFocus(); }, Qt::WidgetShortcut);
}

QLayout* ManualWindow::makeSidePanel() {
    QPushButton* back = makeButton(tr("Back"), "manualBack", tr("Alt+Left"));
    QPushButton* forward = makeButton(tr("Forward"), "manualForward", tr("Alt+Right"));
    QPushButton* contents = makeButton(tr("Contents"), "manualContents", tr("Alt+Home"));
    back->setShortcut(Qt::ALT | Qt::Key_Left);
    forward->setShortcut(Qt::ALT | Qt::Key_Right);
    contents->setShortcut(Qt::ALT | Qt::Key_Home);
    connect(back, &QPushButton::clicked, view_, &ManualView::backward);
    connect(forward, &QPushButton::clicked, view_, &ManualView::forward);
    connect(contents, &QPushButton::clicked, this, [this] { showPlace(kContentsPage); });
    connect(view_, &ManualView::backwardAvailable, back, &QWidget::setEnabled);
    connect(view_, &ManualView::forwardAvailable, forward, &QWidget::setEnabled);
    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(6);
    for (QPushButton* button : {back, forward, contents}) {
        button->setAutoDefault(false);
        button->setFocusPolicy(Qt::TabFocus);
        buttons->addWidget(button);
    }
    search_->setObjectName("manualSearch");
    search_->setAccessibleName(tr("Search"));
    search_->setPlaceholderText(tr("Search the manual (Ctrl+F)"));
    search_->setFixedWidth(kContentsWidth);
    list_->setObjectName("manualList");
    list_->setAccessibleName(tr("Contents"));
    list_->setFixedWidth(kContentsWidth);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    list_->setStyleSheet(QString("QListView::item { border: 0; padding: 4px 8px; } QListView::item:disabled { color: "
                                 "%1; } QListView::item:selected { background: %2; }")
                             .arg(theme::kMuted.name(), theme::kSelection.name()));
    list_->setWordWrap(true);
    auto* column = new QVBoxLayout;
    column->addLayout(buttons);
    column->addWidget(search_);
    column->addWidget(list_, 1);
    return column;
}

void ManualWindow::showPlace(const QString& place) {
    setWindowState(windowState() & ~Qt::WindowMinimized);
    show();
    search_->clear();
    view_->open(place);
    view_->setFocus();
    raise();
    activateWindow();
}

void ManualWindow::setRunUnderWay(bool underWay) {
    runNote_->setVisible(underWay);
}

QStringList ManualWindow::searchWords() const {
    const QString text = search_->text().simplified();
    return text.size() < kShortestSearch ? QStringList() : text.split(' ');
}

void ManualWindow::listEntries() {
    list_->clear();
    if (const QStringList words = searchWords(); !words.isEmpty()) {
        for (const ManualEntry& entry : searchManual(words))
            addEntry(entry, false);
        list_->setCurrentRow(0);
        if (list_->count() == 0)
            addEntry({tr("Nothing found")}, false);
        return;
    }
    listedPage_ = pageOfPlace(view_->place());
    for (const ManualEntry& entry : manualContents()) {
        addEntry(entry, false);
        if (entry.place != listedPage_)
            continue;
        list_->setCurrentRow(list_->count() - 1);
        for (const ManualSection& section : sectionsOf(listedPage_))
            if (section.level == 2)
                addEntry({section.title, section.place}, true);
    }
}

void ManualWindow::addEntry(const ManualEntry& entry, bool section) {
    const bool onPage = !entry.detail.isEmpty() && entry.detail != entry.title;
    const QString text = onPage ? tr("%1 › %2").arg(entry.detail, entry.title) : entry.title;
    auto* item = new QListWidgetItem(section ? QString(5, ' ') + text : text, list_);
    item->setData(Qt::UserRole, entry.place);
    item->setToolTip(plainTip(text));
    if (section)
        item->setFont(theme::font(13));
    if (entry.place.isEmpty()) {
        item->setFlags(Qt::NoItemFlags);
        item->setFont(theme::font(12, QFont::DemiBold));
        item->setTextAlignment(Qt::AlignLeft | Qt::AlignBottom);
        item->setSizeHint({0, list_->count() == 1 ? 26 : 38});
    }
}

void ManualWindow::choose(const QListWidgetItem* item) {
    if (const QString place = item ? item->data(Qt::UserRole).toString() : QString(); !place.isEmpty())
        view_->open(place, searchWords());
}

void ManualWindow::followPage() {
    const QString page = pageOfPlace(view_->place());
    setWindowTitle(tr("%1 – dynoaid manual").arg(sectionsOf(page).value(0).title));
    linkNote_->hide();
    if (!searchWords().isEmpty())
        return;
    // Later, since a click on the list may still be using its item.
    if (page != listedPage_)
        QMetaObject::invokeMethod(this, &ManualWindow::listEntries, Qt::QueuedConnection);
}

} // namespace dynoaid
