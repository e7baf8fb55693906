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

/// A path in a folder that is removed when the tests end. Nothing is there yet.
QString scratchPath(const QString& name);
/// Writes a file there and returns its path.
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

} // namespace dynoaid::test

/// Once in each NAME_test.cpp, after its class.
#define DYNOAID_TEST(Class)                                                                                            \
    const ::dynoaid::test::Entry k##Class##Entry(__FILE__, []() -> QObject* { return new (Class); });

#define VERIFY_NEAR(actual, expected, tolerance)                                                                       \
    QVERIFY2(std::abs((actual) - (expected)) <= (tolerance),                                                           \
             qPrintable(QString("it is %1").arg(double(actual), 0, 'g', 12)))

#define VERIFY_CONTAINS(text, part)                                                                                    \
    do {                                                                                                               \
        const QString& verifiedText = (text);                                                                          \
        QVERIFY2(verifiedText.contains(part), qPrintable(#text " is: " + verifiedText));                               \
    } while (false)
