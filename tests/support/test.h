// What every test file needs.
#pragma once

#include "core/base/error.h"

#include <QTest>

#include <cmath>
#include <functional>

namespace dynoaid::test {

struct Entry {
    Entry(const char* file, QObject* (*make)());
};

/// Gives the process a home of its own, and chooses a platform that needs no display. Call it before Qt starts.
void isolate();
/// Runs the test class of the file that the first argument names, or all. The other arguments are QtTest's.
int runTests(QStringList arguments);

/// For a generator of a test's own. RC_PARAMS="seed=N" moves it, as it does RapidCheck's, and without that it is
/// `usual`.
unsigned seed(unsigned usual = 1);

/// A port on the loopback address that stays this process's until it ends, for a server that is yet to listen there.
/// A test program can connect only to such a port, or to one on which it has listened itself.
int reservePort();

/// Long enough for a loaded machine under a sanitizer. It costs nothing once the condition has come true.
inline constexpr int kLongestWaitMs = 40'000;

/// A path in a folder that is removed when the tests end. Nothing is there yet.
QString scratchPath(const QString& name);
/// Writes a file there, or at a whole path, and returns its path.
QString writeFile(const QString& name, const QByteArray& content);
QByteArray readFile(const QString& file);
/// A path in the source tree, and one in the build tree.
QString sourcePath(const QString& relative);
QString builtPath(const QString& relative);

/// The message of the Error that the action throws. Empty if it throws none.
QString errorOf(const std::function<void()>& action);

struct Outcome {
    int exitCode = -1;
    QString out;
    QString err;
};

/// Runs the built program to its end.
Outcome runDynoaid(const QStringList& arguments);

/// A reference might be to a part of a temporary.
inline QString copyOf(const QString& text) {
    return text;
}

} // namespace dynoaid::test

/// Once in each NAME_test.cpp, after its class.
#define DYNOAID_TEST(Class)                                                                                            \
    const ::dynoaid::test::Entry k##Class##Entry(__FILE__, []() -> QObject* { return new (Class); });

// QtTest's own give up after 5 s.
#undef QTRY_VERIFY
#define QTRY_VERIFY(condition) QTRY_VERIFY_WITH_TIMEOUT(condition, ::dynoaid::test::kLongestWaitMs)
#undef QTRY_COMPARE
#define QTRY_COMPARE(actual, expected) QTRY_COMPARE_WITH_TIMEOUT(actual, expected, ::dynoaid::test::kLongestWaitMs)

#define VERIFY_NEAR(actual, expected, tolerance)                                                                       \
    QVERIFY2(std::abs((actual) - (expected)) <= (tolerance),                                                           \
             qPrintable(QString("it is %1").arg(double(actual), 0, 'g', 12)))

#define VERIFY_CONTAINS(text, part)                                                                                    \
    do {                                                                                                               \
        const QString verifiedText = dynoaid::test::copyOf(text);                                                      \
        QVERIFY2(verifiedText.contains(part), qPrintable(#text " is: " + verifiedText));                               \
    } while (false)
