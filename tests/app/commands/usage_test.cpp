// What the program says of itself, and of a call that it cannot follow.
#include "tests/support/test.h"

#include <QRegularExpression>

namespace dynoaid {

class UsageTest : public QObject {
    Q_OBJECT

    static QStringList allOf(const QString& pattern, const QString& text) {
        QStringList found;
        for (const auto& match : QRegularExpression(pattern, QRegularExpression::MultilineOption).globalMatch(text))
            found << match.captured(1);
        found.sort();
        found.removeDuplicates();
        return found;
    }

    static QStringList namedIn(const QString& text) { return allOf("--([a-z0-9-]+)", text); }
    /// The window's command is empty.
    static QString helpOf(const QString& command) {
        return test::runDynoaid((command + " --help").trimmed().split(' ')).out;
    }
    static QStringList commands() { return allOf("^  ([a-z]+) +[A-Z]", helpOf({})); }
    static QStringList optionsOf(const QString& command) { return allOf("^  --([a-z0-9-]+)", helpOf(command)); }

private slots:
    void wrongUsageIsNamed() {
        for (const auto& [call, named] : {std::pair<QString, QString>{"jduge", R"("jduge". Did you mean "judge"?)"},
                                          {"run --quick", "no option --quick"},
                                          {"run --profil us06", "Did you mean --profile?"},
                                          {"profile -json", "two dashes"},
                                          {"run --profile", "--profile"},
                                          {"run --profile us06", "--out is missing"},
                                          {"run --profile us06 --out=", "--out is given an empty text"},
                                          {"run --profile us06 --out x --robot --bench b.toml", "--robot"},
                                          {"run --profile us06 --out x --arm", "--arm"},
                                          {"profile us06 --json --csv -", "standard output"},
                                          {"slip --radius 0,3", "such as 0.25"},
                                          {"simulate --listen 502", "--listen"},
                                          {"simulate --fault fire", "garbled"}}) {
            const auto outcome = test::runDynoaid(call.split(' '));
            QCOMPARE(outcome.exitCode, 2);
            VERIFY_CONTAINS(outcome.err, named);
        }
    }

    void everyCommandHasAnExampleOfItsOwnOptions() {
        for (const QString& command : commands()) {
            const QString example = helpOf(command).section("Example:\n", 1);
            VERIFY_CONTAINS(example, "dynoaid " + command);
            const QStringList options = optionsOf(command);
            for (const QString& option : namedIn(example))
                QVERIFY2(options.contains(option), qPrintable(command + " --" + option));
        }
    }

    void theManPageHasEveryCommandAndNamesOnlyOptionsThatItHas() {
        const QString page = test::readFile(test::sourcePath("resources/desktop/dynoaid.1")).replace("\\-", "-");
        const auto part = [&](const QString& heading) {
            return page.section(".SH " + heading, 1).section("\n.SH", 0, 0);
        };
        QCOMPARE(namedIn(part("OPTIONS")), optionsOf({}));
        QStringList described;
        for (const QString& text : part("COMMANDS").split("\n.TP\n").mid(1)) {
            described << allOf("\\A\\S+ \"?([a-z]+)", text);
            const QStringList options = optionsOf(described.back());
            for (const QString& option : namedIn(text))
                QVERIFY2(options.contains(option), qPrintable(described.back() + " --" + option));
        }
        described.sort();
        QCOMPARE(described, commands());
    }

    void everyOptionOfTheFirstVersionIsStillThere() {
        const QString table = " column unit time-column time-unit step sheet";
        for (const auto& [command, options] :
             {std::pair<QString, QString>{"", "bench profile robot start view"},
              {"run", "profile out bench robot fast rules vehicle driver notes json set arm" + table},
              {"export", "csv rate decimal-comma overwrite"},
              {"profile", "repeat json csv" + table},
              {"filter", "filter q r order x0 p0 rate csv" + table},
              {"tune", "order json" + table},
              {"judge", "profile rules start mass road-load pdf json" + table},
              {"watch", "bench seconds csv json set arm"},
              {"slip", "estimator assumed-mass radius inertia v0 q r roller-r road mass set-point seed sheet csv json"},
              {"simulate", "listen robot profile noise fault" + table}}) {
            const QStringList known = optionsOf(command);
            for (const QString& option : options.split(' '))
                QVERIFY2(known.contains(option), qPrintable(command + " --" + option));
        }
    }
};

DYNOAID_TEST(UsageTest)

} // namespace dynoaid

#include "usage_test.moc"
