#include "tests/support/test.h"

#include <QDir>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>

#include <map>

namespace dynoaid::test {
namespace {

std::map<QString, QObject* (*)()>& testClasses() {
    static std::map<QString, QObject* (*)()> classes;
    return classes;
}

const QTemporaryDir& scratch() {
    static const QTemporaryDir folder;
    return folder;
}

} // namespace

Entry::Entry(const char* file, QObject* (*make)()) {
    testClasses()[QString::fromUtf8(file).section('/', -1).section('.', 0, 0)] = make;
}

void isolate() {
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"})
        qunsetenv(name);
    for (const char* name : {"HOME", "XDG_RUNTIME_DIR"})
        qputenv(name, scratch().path().toLocal8Bit());
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    if (!qgetenv("RC_PARAMS").contains("seed="))
        qputenv("RC_PARAMS", ("seed=1 " + qgetenv("RC_PARAMS")).trimmed());
    QCoreApplication::setOrganizationName("dynoaid");
    QCoreApplication::setApplicationName("dynoaid");
}

int runTests(QStringList arguments) {
    const QString only = arguments.value(1).endsWith("_test") ? arguments.takeAt(1) : QString();
    int ran = 0;
    int failed = 0;
    for (const auto& [name, make] : testClasses()) {
        if (only.isEmpty() || name == only) {
            failed += QTest::qExec(std::unique_ptr<QObject>(make()).get(), arguments);
            ++ran;
        }
    }
    return ran > 0 && failed == 0 ? 0 : 1;
}

unsigned seed(unsigned usual) {
    constexpr unsigned kStride = 100'003; // So that the seeds 1, 2, 3 of one run are not those of the next.
    const QRegularExpressionMatch given = QRegularExpression("seed=([0-9]+)").match(qEnvironmentVariable("RC_PARAMS"));
    return given.hasMatch() ? usual + kStride * unsigned(given.captured(1).toULongLong() - 1) : usual;
}

QString scratchPath(const QString& name) {
    static int count = 0;
    const QDir folder(scratch().filePath(QString::number(++count)));
    folder.mkpath(".");
    return folder.filePath(name);
}

QString writeFile(const QString& name, const QByteArray& content) {
    QFile file(QDir::isAbsolutePath(name) ? name : scratchPath(name));
    if (!file.open(QIODevice::WriteOnly) || file.write(content) != content.size())
        qFatal("cannot write %s", qPrintable(file.fileName()));
    return file.fileName();
}

QByteArray readFile(const QString& file) {
    QFile in(file);
    return in.open(QIODevice::ReadOnly) ? in.readAll() : QByteArray();
}

QString sourcePath(const QString& relative) {
    return DYNOAID_SOURCE_DIR "/" + relative;
}

QString builtPath(const QString& relative) {
    return DYNOAID_BINARY_DIR "/" + relative;
}

QString errorOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        return error.message();
    }
    return {};
}

Outcome runDynoaid(const QStringList& arguments) {
    QProcess process;
    process.start(builtPath("dynoaid"), arguments);
    // Waits in the event loop, so that servers in the test's own thread go on answering.
    const bool ended = QTest::qWaitFor([&] { return process.state() == QProcess::NotRunning; }, 200'000);
    const bool exited = ended && process.error() == QProcess::UnknownError;
    return {exited ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
}

} // namespace dynoaid::test
