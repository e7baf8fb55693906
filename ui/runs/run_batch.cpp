#include "ui/runs/run_batch.h"

#include "core/base/error.h"
#include "ui/widgets/ask.h"

#include <QDir>
#include <QFileInfo>

namespace dynoaid {

QStringList filesFor(const QStringList& runs, const QString& folder, const QString& ending) {
    QStringList files;
    for (const QString& run : runs) {
        const QString stem = QDir(folder).filePath(QFileInfo(run).completeBaseName());
        QString file = stem + '.' + ending;
        for (int copy = 2; files.contains(file); ++copy)
            file = stem + QString("-%1.%2").arg(QString::number(copy), ending);
        files << file;
    }
    return files;
}

void askToReplace(QWidget* parent, const QString& title, QStringList files, std::function<void()> confirmed) {
    files.removeIf([](const QString& file) { return !QFileInfo::exists(file); });
    if (files.isEmpty())
        return confirmed();
    const QString text =
        files.size() == 1
            ? QObject::tr("%1 exists.").arg(files.front())
            : QObject::tr("%1 of the files exist, such as %2.").arg(QString::number(files.size()), files.front());
    askToConfirm(parent, title, text, QObject::tr("&Replace"), "replaceFiles", std::move(confirmed));
}

void writeForEach(const QStringList& runs, const QStringList& files, const WriteForRun& write,
                  const ReportProgress& progress) {
    QStringList faults;
    for (qsizetype i = 0; i < runs.size(); ++i) {
        try {
            write(runs[i], files[i], [&](double share) { progress((double(i) + share) / double(runs.size())); });
        } catch (const InputError& error) {
            faults << error.message();
        }
    }
    if (!faults.isEmpty())
        throw InputError(QObject::tr("Written: %1 of %2.\n\n%3")
                             .arg(runs.size() - faults.size())
                             .arg(runs.size())
                             .arg(faults.mid(0, kMostNamedRuns).join('\n')));
}

} // namespace dynoaid
