#include "ui/profiles/profile_list.h"

#include "core/base/key_error.h"
#include "core/profile/catalogue.h"
#include "core/profile/library.h"
#include "core/profile/tailoring_text.h"
#include "core/profile/wltc.h"
#include "core/table/header.h"
#include "core/table/taken_text.h"
#include "ui/profiles/profile_memory.h"
#include "ui/profiles/profile_picture.h"
#include "ui/profiles/route_dialog.h"
#include "ui/vehicles/vehicle_preview.h"

#include <QFileInfo>
#include <QPainter>
#include <QStyledItemDelegate>

namespace dynoaid {
namespace {

QString remarksOn(const Profile& profile) {
    QStringList lines;
    if (!profile.taken.speed.isEmpty())
        lines << QObject::tr("Read as: %1").arg(takenText(profile.taken));
    if (const QString made = tailoringSummary(profile); !made.isEmpty())
        lines << made;
    if (std::ranges::any_of(profile.steps, [](const Step& step) { return step.cycle && !step.cycle->routeM.empty(); }))
        lines << QObject::tr("A route: its gradient follows the distance driven.");
    if (!profile.source.isEmpty())
        lines << QObject::tr("Source: %1").arg(profile.source);
    if (!profile.rules.isEmpty())
        lines << QObject::tr("Rules: %1").arg(profile.rules);
    return (lines + profile.warnings).join('\n');
}

ProfileList::Entry listEntryFor(const QString& nameOrFile, const ProfileContext& context) {
    constexpr qint64 kMostBytesAtOnce = 500'000; // More would make the list stutter.
    const bool builtIn = isBuiltInProfile(nameOrFile);
    const QFileInfo file(nameOrFile);
    if (!builtIn && file.size() > kMostBytesAtOnce)
        return {file.fileName(), QObject::tr("A large file, read when it is used"), nameOrFile};
    try {
        const Profile profile = loadProfile(nameOrFile, rememberedAnswers(nameOrFile),
                                            {context.vehicle, rememberedAccel(nameOrFile).value_or(kUsualRouteMps2)});
        // Or a driver could not tell the vehicle's own WLTC from the plain trace of its class.
        const QString title = nameOrFile == kWltc ? context.vehicle.name + ": " + profile.title : profile.title;
        const bool plain = builtInProfileNames().contains(nameOrFile) && nameOrFile.startsWith(kWltc) &&
                           !context.vehicle.name.isEmpty();
        const QString caution =
            plain ? QObject::tr("This is the plain trace, without the vehicle's downscaling and gears.") + '\n'
                  : QString();
        if (builtIn)
            return {title,
                    profileFigures(profile),
                    caution + remarksOn(profile),
                    !profile.warnings.isEmpty(),
                    profilePlot(profile),
                    profile.tailoring ? gearPlot(profile) : Plot()};
        return {profile.title == profile.name || !profile.sameAs.isEmpty() ? file.fileName() : profile.title,
                profileFigures(profile),
                (nameOrFile + '\n' + remarksOn(profile)).trimmed(),
                !profile.warnings.isEmpty(),
                profilePlot(profile),
                profile.tailoring ? gearPlot(profile) : gradePlot(profile)};
    } catch (const Question& question) {
        return {file.fileName(), QObject::tr("Asks how to read it"), nameOrFile + ": " + question.cause, true};
    } catch (const KeyError& error) {
        const QString title = builtIn ? builtInTitle(nameOrFile) : file.fileName();
        if (context.vehicle.name.isEmpty())
            return {title, QObject::tr("Needs a vehicle"), QObject::tr("Choose one above, or add one with Vehicles…")};
        return {title, QObject::tr("Cannot be worked out for this vehicle"), error.message(), true};
    } catch (const InputError& error) {
        if (builtIn)
            return {builtInTitle(nameOrFile), QObject::tr("Needs more of the vehicle"), error.message(), true};
        return {file.fileName(), QObject::tr("Cannot be read"), error.message(), true};
    }
}

class ProfileRowPainter : public QStyledItemDelegate {
public:
    explicit ProfileRowPainter(ProfileList* list) : QStyledItemDelegate(list), list_(list) {}

    QSize sizeHint(const QStyleOptionViewItem&, const QModelIndex& index) const override {
        return {0, index.data(Qt::UserRole).isValid() ? 52 : 30};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        constexpr int kPictureWidth = 96, kGap = 10;
        const QRect inside = option.rect.adjusted(kGap, 6, -kGap, -6);
        painter->save();
        if (option.state.testFlag(QStyle::State_Selected))
            painter->fillRect(option.rect, theme::kBand);
        if (const QVariant name = index.data(Qt::UserRole); name.isValid()) {
            const ProfileList::Entry& entry = list_->entry(name.toString());
            const QRect words = inside.adjusted(kPictureWidth + kGap, 0, 0, 0);
            write(*painter, words, Qt::AlignTop, theme::font(14, QFont::DemiBold), theme::kText, entry.title);
            write(*painter, words, Qt::AlignBottom, theme::font(13), entry.troubled ? theme::kWarning : theme::kMuted,
                  entry.figures);
            Plot picture{
                .series = entry.plot.series, .xRange = entry.plot.xRange, .yRange = entry.plot.yRange, .axes = false};
            for (PlotSeries& series : picture.series)
                series.width = 1;
            paintPlot(*painter, QRect(inside.topLeft(), QSize(kPictureWidth, inside.height())), picture,
                      {.canvas = Qt::transparent});
        } else {
            painter->fillRect(option.rect, theme::kPanel);
            write(*painter, inside, Qt::AlignVCenter, theme::font(13, QFont::DemiBold), theme::kMuted,
                  index.data().toString());
        }
        painter->restore();
    }

private:
    static void write(QPainter& painter, const QRect& rect, Qt::Alignment where, const QFont& font,
                      const QColor& colour, const QString& text) {
        painter.setFont(font);
        painter.setPen(colour);
        // Names of files tend to differ at their ends, while "Van 3: WLTC class 3b, ..." says most at its start.
        const Qt::TextElideMode cut = text.contains(": ") ? Qt::ElideRight : Qt::ElideMiddle;
        painter.drawText(rect, int(where), painter.fontMetrics().elidedText(text, cut, rect.width()));
    }

    ProfileList* list_;
};

} // namespace

ProfileList::ProfileList(QWidget* parent) : QListWidget(parent) {
    setObjectName("profileList");
    setAccessibleName(tr("Profiles"));
    setItemDelegate(new ProfileRowPainter(this));
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void ProfileList::addSection(const QString& heading, const QStringList& namesOrFiles, const QString& tip) {
    QStringList found = namesOrFiles;
    found.removeIf([&](const QString& one) {
        const QString title = isBuiltInProfile(one) && !words_.isEmpty() ? builtInTitle(one) : QString();
        // Without its spaces, so that "ftp75" finds "FTP-75".
        const QString text = plainWords(heading + ' ' + QFileInfo(one).fileName() + ' ' + title).remove(' ');
        return !std::ranges::all_of(words_, [&](const QString& word) { return text.contains(word); });
    });
    if (found.isEmpty())
        return;
    const int first = count();
    (new QListWidgetItem(heading, this))->setFlags(Qt::NoItemFlags);
    // The text is not painted. It is what typing jumps to, and what a screen reader says.
    for (const QString& nameOrFile : found)
        (new QListWidgetItem(QFileInfo(nameOrFile).fileName(), this))->setData(Qt::UserRole, nameOrFile);
    for (int row = first; row < count(); ++row)
        item(row)->setToolTip(tip);
}

void ProfileList::refill(const QString& nameOrFile) {
    entries_.clear();
    list(nameOrFile);
}

void ProfileList::search(const QString& words) {
    words_ = words.split(' ', Qt::SkipEmptyParts);
    for (QString& word : words_)
        word = plainWords(word).remove(' ');
    list(selected());
}

void ProfileList::setContext(const ProfileContext& context) {
    context_ = context;
    refill(selected());
}

void ProfileList::list(const QString& nameOrFile) {
    clear();
    const QStringList own = ownProfiles();
    QStringList recent = recentProfiles();
    recent.removeIf([&](const QString& file) { return own.contains(file); });
    addSection(tr("Recent files"), recent);
    addSection(tr("My profiles"), own);
    for (const ProfileGroup& group : builtInGroups())
        addSection(group.title, group.names, group.meaning);
    int current = 1;
    for (int row = 1; row < count() && !nameOrFile.isEmpty(); ++row)
        if (item(row)->data(Qt::UserRole).toString() == nameOrFile)
            current = row;
    setCurrentRow(current);
}

/// Qt stays where it is if a key leads to a heading.
QModelIndex ProfileList::moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) {
    const QModelIndex next = QListWidget::moveCursor(action, modifiers);
    if (next.row() > 1 && !next.data(Qt::UserRole).isValid())
        return next.siblingAtRow(next.row() + 1);
    if (next.row() > 1 || (action != MoveHome && action != MovePageUp && action != MoveUp))
        return next;
    scrollToTop();
    return model()->index(1, 0);
}

QString ProfileList::selected() const {
    return currentItem() ? currentItem()->data(Qt::UserRole).toString() : QString();
}

const ProfileList::Entry& ProfileList::entry(const QString& nameOrFile) {
    const auto known = entries_.find(nameOrFile);
    return known != entries_.end() ? known->second : entries_[nameOrFile] = listEntryFor(nameOrFile, context_);
}

} // namespace dynoaid
