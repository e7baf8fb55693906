// The start of a test program that has widgets.
#include "tests/support/test.h"
#include "ui/widgets/theme.h"

#include <QApplication>

int main(int argc, char** argv) {
    dynoaid::test::isolate();
    const QApplication application(argc, argv);
    dynoaid::theme::apply();
    return dynoaid::test::runTests(QCoreApplication::arguments());
}
