#include "ui/profiles/open_editor.h"

#include "core/draft/chain_draft.h"
#include "core/draft/draft_file.h"
#include "core/draft/trace_rows.h"
#include "core/table/taken_text.h"
#include "ui/profiles/open_table.h"
#include "ui/profiles/profile_editor.h"
#include "ui/profiles/profile_memory.h"
#include "ui/profiles/route_dialog.h"
#include "ui/profiles/stretch_dialog.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"

#include <QMenu>
#include <QTimer>

namespace dynoaid {
namespace {

void openEditorOn(QWidget* parent, const Draft& draft, const QString& likelyFile, const EditorUse& use) {
    // A route among a test's parts needs some acceleration to be shown. The real one is asked for when it is used.
    const ProfileContext context{use.context.vehicle, rememberedAccel(likelyFile).value_or(kUsualRouteMps2)};
    auto* editor = new ProfileEditor(draft, likelyFile, context, parent);
    editor->setAttribute(Qt::WA_DeleteOnClose);
    if (use.saved)
        QObject::connect(editor, &ProfileEditor::saved, parent, use.saved);
    if (use.chosen) {
        editor->offerToUse();
        // Later, so that the dialogs have closed before another opens.
        QObject::connect(editor, &ProfileEditor::chosen, parent, use.chosen, Qt::QueuedConnection);
    }
    editor->open();
}

/// Another program's file would lose its other columns, so only one like ours is offered to be replaced.
bool isLikeOurs(const QString& file, const Draft& draft, const ColumnsTaken& taken) {
    return QFileInfo(file).isFile() && file.endsWith(".csv", Qt::CaseInsensitive) &&
           (draft.kind == Draft::Kind::Test || (taken.time == "time_s" && taken.speed.startsWith("speed_")));
}

void editProfile(QWidget* parent, const QString& nameOrFile, const EditorUse& use) {
    if (const std::optional<Profile> profile = loadProfileAsking(parent, nameOrFile, use.context))
        attempt(parent, [&] {
            const Draft draft = draftFrom(nameOrFile, *profile, rememberedAnswers(nameOrFile));
            openEditorOn(parent, draft, isLikeOurs(nameOrFile, draft, profile->taken) ? nameOrFile : QString(), use);
        });
}

/// The user first trims and smooths it.
void editStretchOf(QWidget* parent, const QString& file, const EditorUse& use) {
    const auto load = [&] {
        return waitForFile(parent, file, [file] {
            const SpeedLog log = loadSpeedLog(file, rememberedAnswers(file));
            try {
                return std::pair(std::make_shared<const LogStretch>(log), takenText(log.taken));
            } catch (const InputError& error) {
                throw InputError(file, error.message());
            }
        });
    };
    attempt(parent, [&] {
        decltype(load()) loaded;
        try {
            loaded = load();
        } catch (const Question&) {
            if (askAboutLog(parent, file))
                loaded = load();
        }
        if (!loaded)
            return;
        auto* dialog = new StretchDialog(loaded->first, file, loaded->second, parent);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        QObject::connect(dialog, &StretchDialog::made, parent, [parent, use](const Cycle& cycle) {
            attempt(parent, [&] { openEditorOn(parent, draftOf(cycle), {}, use); });
        });
        dialog->open();
    });
}

} // namespace

QPushButton* makeEditorButton(QWidget* parent, const std::function<QString()>& selected,
                              const std::function<EditorUse()>& use) {
    QPushButton* button =
        makeButton(QObject::tr("&Make or edit"), "editProfile", QObject::tr("Makes a trace or a test of your own"));
    auto* menu = new QMenu(button);
    const auto add = [&](const QString& text, const char* name, const std::function<void()>& act) {
        menu->addAction(text, parent, act)->setObjectName(name);
    };
    add(QObject::tr("A new &trace"), "newTrace", [parent, use] { openEditorOn(parent, {}, {}, use()); });
    add(QObject::tr("A new test of several &cycles"), "newTest",
        [parent, use] { openEditorOn(parent, emptyTestDraft(), {}, use()); });
    add(QObject::tr("From the &selected profile"), "editSelected",
        [parent, selected, use] { editProfile(parent, selected(), use()); });
    add(QObject::tr("From a &log or a run…"), "editStretch", [parent, use] {
        const auto later = [parent, use](const QString& file) {
            QTimer::singleShot(0, parent, [parent, file, use] { editStretchOf(parent, file, use()); });
        };
        askForFile(parent, QObject::tr("Open a log or a run"), {},
                   QObject::tr("Runs and logs (*.dynorun %1);;All files (*)").arg(tableFilePatterns().join(' ')),
                   later);
    });
    button->setMenu(menu);
    button->setStyleSheet("QPushButton::menu-indicator { subcontrol-position: right center; right: 6px; }");
    return button;
}

} // namespace dynoaid
