// The start of a test program that has no widgets.
#include "tests/support/test.h"

int main(int argc, char** argv) {
    dynoaid::test::isolate();
    const QCoreApplication application(argc, argv);
    return dynoaid::test::runTests(QCoreApplication::arguments());
}
