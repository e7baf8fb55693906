#include "core/draft/draft_file.h"

#include "core/base/output_file.h"
#include "core/draft/chain_draft.h"
#include "core/draft/trace_rows.h"
#include "core/procedure/rules_library.h"
#include "core/profile/chain_parts.h"
#include "core/profile/events.h"
#include "core/profile/profile_writer.h"
#include "core/table/read_table.h"

#include <QFileInfo>
#include <QObject>
#include <QRegularExpression>

namespace dynoaid {
namespace {

/// The loader names the file and the line, where the editor has rows.
Remark remarkOf(QString message, const QString& file, qsizetype firstLine) {
    static const QRegularExpression kPlace(R"(^(?:, line (\d+))?: )");
    // How to mend the text of a file is of no use here.
    static const QRegularExpression kRulesLine("add a line such as \"# rules:.*"),
        kVehicleOption("give its file with --vehicle");
    message.replace(kRulesLine, QObject::tr("choose others under Rules if it has any"));
    message.replace(kVehicleOption, QObject::tr("choose one in the picker first"));
    if (!message.startsWith(file))
        return {-1, message};
    const auto place = kPlace.match(message.remove(0, file.size()));
    const bool inRow = firstLine > 0 && place.hasCaptured(1);
    return {inRow ? place.captured(1).toLongLong() - firstLine : -1, message.mid(place.capturedLength())};
}

void readBack(DraftResult& result, const QByteArray& text, const QString& file, qsizetype firstLine,
              const ProfileContext& context) {
    try {
        result.profile = loadProfile(parseTable(text, file), {}, context);
        defaultRules(result.profile);
        result.text = text;
    } catch (const InputError& error) {
        result.fault = remarkOf(error.message(), file, firstLine);
    }
}

DraftResult resultOfTrace(const Draft& draft, const QString& file, const ProfileContext& context) {
    DraftedTrace trace = traceOf(draft, context.vehicle);
    DraftResult result{.fault = trace.fault, .warnings = std::move(trace.warnings), .places = std::move(trace.places)};
    trace.cycle.rules = namedFrom(QFileInfo(file).absolutePath(), draft.rules);
    const QByteArray rounds = draft.rounds > 1 ? "# repeat: " + QByteArray::number(draft.rounds) + '\n' : QByteArray();
    if (!result.fault)
        readBack(result, rounds + profileCsv(trace.cycle), file, 0, context);
    if (result.profile.empty() && trace.cycle.timeS.size() > 1)
        result.profile = profileOf(std::move(trace.cycle));
    return result;
}

DraftResult resultOfTest(const Draft& draft, const QString& file, const ProfileContext& context) {
    if (draft.rows.isEmpty())
        return {.fault = Remark{-1, QObject::tr("add a cycle to begin")}};
    DraftResult result;
    const auto [text, firstLine] = chainTextOf(draft, QFileInfo(file).absolutePath());
    readBack(result, text, file, firstLine, context);
    for (const QString& warning : result.profile.warnings)
        result.warnings.push_back(remarkOf(warning, file, firstLine));
    if (result.fault && result.fault->row > 0 && result.fault->row < draft.rows.size()) {
        Draft before = draft;
        before.rows.resize(result.fault->row);
        DraftResult sound;
        readBack(sound, chainTextOf(before, QFileInfo(file).absolutePath()).text, file, firstLine, context);
        result.profile = std::move(sound.profile);
    }
    return result;
}

} // namespace

DraftResult resultOf(const Draft& draft, const QString& file, const ProfileContext& context) {
    return draft.kind == Draft::Kind::Trace ? resultOfTrace(draft, file, context) : resultOfTest(draft, file, context);
}

Draft draftFrom(const QString& nameOrFile, const Profile& loaded, const Answers& answers) {
    const bool builtIn = builtInProfileNames().contains(nameOrFile) || !QFileInfo(nameOrFile).isFile();
    const QString file = builtIn ? builtInTestFile(loaded.name) : nameOrFile;
    const Table table = QFileInfo::exists(file) ? readTable(file, answers.sheet) : Table();
    Draft draft;
    if (isChain(table)) {
        draft = draftOfChain(table);
    } else {
        draft = draftOf(*loaded.steps.front().cycle);
        draft.rounds = int(loaded.rounds.size());
    }
    if (builtIn) {
        draft.source = QObject::tr("Edited from %1").arg(loaded.name);
        draft.title = QObject::tr("%1, edited").arg(draft.title);
    }
    return draft;
}

void saveDraft(const Draft& draft, const QString& file, const ProfileContext& context) {
    const QFileInfo info(file);
    if (info.suffix().compare("csv", Qt::CaseInsensitive) != 0)
        throw InputError(file, QObject::tr("a profile is saved as CSV; give it a name that ends in .csv"));
    // Runs and reports go by the name, so it would pass for the standard one.
    for (const QString& name : builtInProfileNames() + builtInTestNames())
        if (sameName(name, info.completeBaseName()))
            throw InputError(file, QObject::tr("%1 is built in, and stays as it is; choose another name").arg(name));
    const DraftResult result = resultOf(draft, file, context);
    if (result.fault)
        throw InputError(file, QObject::tr("it was not saved: %1").arg(result.fault->text));
    OutputFile out(file);
    out.write(result.text);
    out.commit();
}

} // namespace dynoaid
