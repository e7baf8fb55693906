#include "core/bench/bench_file.h"
#include "core/bench/coupler_bench.h"
#include "core/bench/load_bench.h"
#include "tests/core/bus/rig.h"
#include "tests/support/test.h"

#include <QStringEncoder>

#include <random>

namespace dynoaid {
namespace {

QString refusalOf(const QByteArray& more) {
    return test::errorOf([&] { parseBench(test::kRigHead + more, "rig.toml"); });
}

const QByteArray kMotorOnX = "[channel.motor]\ndevice = 'io'\nsend = 'x'\nsafe = 0\n";

} // namespace

class BenchTest : public QObject {
    Q_OBJECT

private slots:
    void channelsKeepTheirOrderAndSpeedAndTheRunFollow() {
        const test::Rig rig("[channel.raw_speed]\nformula = 'a'\nunit = 'mph'\n[channel.aa]\nvalue = 1\n");
        QStringList names;
        for (const Channel& channel : rig.bench.channels)
            names << channel.name;
        QCOMPARE(names.join(' '), "a b raw_speed aa speed profile_time target phase grade running distance gear");
        QCOMPARE(rig.bus.tuning().value().kind, FilterKind::Predictive);
        QVERIFY(rig.bench.devices[0].inputs[0].analogueTacho);
        QVERIFY(!rig.bench.devices[0].inputs[1].analogueTacho);
    }

    void theDriverGetsTheOtherKeysAndItsRefusalMendsOurs() {
        const test::Rig rig("type = 'int16'\nscael = 2\n");
        const Section& keys = rig.bench.devices[0].inputs[1].keys;
        QCOMPARE(keys.values.keys(), (QStringList{"scael", "type"}));
        QCOMPARE(test::errorOf([&] { keys.allowOnly({"type"}); }),
                 "rig.toml, line 11: [channel.b]: unknown key \"scael\". Did you mean \"scale\"?");
    }

    void aMistakeNamesItsLineChannelAndMend() {
        const std::vector<std::tuple<QByteArray, int, QString>> cases{
            {"formula = 'a + b'", 11, "one kind"},
            {"formula = 'b'\nunit = 'km/h'", 11, "gives a voltage"},
            {"value = 1\nunit = 'Kg'", 12, "Did you mean \"kg\""},
            {"value = 1\nunti = 'V'", 12, "Did you mean \"unit\""},
            {"formual = 'a'", 11, "Did you mean \"formula\""},
            {"unit = 'V'", 10, "no source"},
            {"value = 1\nformula = 'a'", 11, "one source"},
            {"formula = 'y'\n[channel.y]\nformula = 'x'", 11, "x -> y -> x"},
            {"formula = 'delay(x)'\non = 'a'", 11, "\"initial\""},
            {"formula = 'delay(x)'\ninitial = 0", 11, "nothing triggers"},
            {"formula = '1'\non = 'aa'", 12, "no channel \"aa\""},
            {"value = 5\nrange = [0, 1]", 11, "outside"},
            {"value = 0\nrange = [1, 0]", 12, "lower first"},
            {"value = nan", 11, "finite"},
            {"value = '5'", 11, "without quotes"},
            {"device = 'oi'", 11, "Did you mean \"io\""},
            {"device = 'io'\nscale = 0", 12, "cannot be 0"},
            {"device = 'io'\nsend = '1'", 12, "safe = 0"},
            {"device = 'io'\nsafe = 0", 12, "send"},
            {"device = 'io'\ntype = 'uint16'\nsend = '1'\nsafe = -1", 14, "cannot hold"},
            {"device = 'io'\nbits = 16", 12, "counter = true"},
            {"device = 'io'\ncounter = true", 10, "\"bits\" is missing"},
            {"filter = 'clasic'\ninput = 'a'", 11, "Did you mean \"classic\""},
            {"filter = 'classic'\ninput = 'x'", 12, "loop"},
            {"filter = 'classic'\ninput = 'a'\nq = 'b'", 13, "km^2/h^2"},
            {"filter = 'classic'\ninput = 'a'\nr = 0", 13, "more than 0"},
            {"filter = 'classic'\ninput = 'a'\nunit = 'V'", 13, "cannot be converted"},
            {"filter = 'classic'\ninput = 'a'\noutput = 'derivative1'", 13, "kinematic"},
            {"of = 'a'\noutput = 'predicted'", 11, "\"filter\" key"},
            {"filter = 'classic'\ninput = 'a'\nperiod = 5", 13, "10 ms"},
            {"filter = 'classic'\ninput = 'a'\nperiod = '1,5 s'", 13, "number and its unit"},
            {"filter = 'roller'\ninput = 'a'", 12, "rad/s"}};
        for (const auto& [lines, line, mend] : cases) {
            const QString error = refusalOf("[channel.x]\n" + lines);
            VERIFY_CONTAINS(error, QString("rig.toml, line %1: [channel.x]: ").arg(line));
            VERIFY_CONTAINS(error, mend);
        }
    }

    void aMistakeInTheFileItselfGetsItsMend() {
        const std::vector<std::pair<QByteArray, QString>> cases{
            {"[chanel.x]", "Did you mean \"channel\""},
            {"[[channel.x]]", "single brackets"},
            {"scale = 0,5", "decimal comma"},
            {"type = “int16”", "curly quotes"},
            {"type = \"int16”", "curly quotes"},
            {"type =\u00a0'int16'", "no-break"},
            {"unit = °C", "special sign outside quotes"},
            {"[channel.öl]", "only a to z"},
            {"# “ö”\nunit = ['°C', \"°\\\"ö\", '''\nö''', \"\"\"\nö\"\"\"\"] x", "not valid TOML"},
            {"type = int16", "double quotes"},
            {"[channel.a]", "line 10"},
            {"[channel.target]\nvalue = 1", "built in"},
            {"[channel.'a b']\nvalue = 1", "underscores"},
            {"[channel.a_kmh]\nvalue = 1", "twice"},
            {"[channel.raw_speed]\nvalue = 1\nunit = 'V'",
             "[channel.raw_speed]: \"raw_speed\" needs a unit like \"km/h\""},
            {"[channel.brake]\nvalue = 1\nunit = 'V'", "needs a unit like \"%\""},
            {"[device.x]\ndriver = 'a'\npoll = '1 us'", "1 ms to 60 s"}};
        for (const auto& [lines, mend] : cases)
            VERIFY_CONTAINS(refusalOf(lines), mend);
        VERIFY_CONTAINS(test::errorOf([] { parseBench("", "x"); }), "empty");
        VERIFY_CONTAINS(test::errorOf([] { loadBench(test::scratchPath("none.toml")); }),
                        "none.toml: the bench file cannot be read");
    }

    void pastALimitItRefuses() {
        QByteArray many;
        for (int i = 0; i < 5000; ++i)
            many += "[channel.c" + QByteArray::number(i) + "]\n";
        VERIFY_CONTAINS(refusalOf(many), "at most 5000 channels");
        VERIFY_CONTAINS(refusalOf(QByteArray(2'000'000, ' ')), "at most 2 MB");
        VERIFY_CONTAINS(refusalOf(QByteArray("a.").repeated(500'000) + "a = 1"), "dotted parts");
        VERIFY_CONTAINS(refusalOf("x = " + QByteArray(100'000, '[')), "line 10");
    }

    void noFilterSeesTheTargetOrSwaysTheVerdict() {
        const QByteArray hidden =
            "[channel.x]\nformula = 'a + delay(target)'\nunit = 'km/h'\n[channel.n]\nformula = 'phase'\n";
        for (const char* lines :
             {"[channel.f]\nfilter = 'classic'\ninput = 'x'", "[channel.f]\nfilter = 'classic'\ninput = 'a'\nq = 'n'",
              "[channel.raw_speed]\nformula = 'x'\nunit = 'km/h'", "[channel.speed]\nformula = 'x'\nunit = 'km/h'",
              "[channel.brake]\nformula = '0'\non = 'n'"})
            VERIFY_CONTAINS(refusalOf(hidden + lines), "the run's own channels");
        VERIFY_CONTAINS(refusalOf("[channel.raw_speed]\nformula = 'a + delay(speed)'\nunit = 'km/h'"),
                        "[channel.raw_speed]");
        VERIFY_CONTAINS(refusalOf("[channel.raw_speed]\nfilter = 'classic'\ninput = 'a'"), "measurement alone");
    }

    void theNetworkReachesAnOutputOnlyIfAllowed() {
        const QByteArray delayed = "[channel.x]\nformula = 'delay(far)'\non = 'a'\n" + kMotorOnX;
        for (const QByteArray far : {"[channel.far]\nvalue = 1\nremote_set = true\n",
                                     "[device.net]\ndriver = 'mqtt'\n[channel.far]\ndevice = 'net'\n"}) {
            VERIFY_CONTAINS(refusalOf(far + delayed), "\"far\", which comes from the network");
            QCOMPARE(refusalOf(far + delayed + "allow_remote = true"), "");
        }
    }

    void aNoBreakSpaceIsASpaceInAFormulaAndIsNamedElsewhere() {
        QCOMPARE(refusalOf("[channel.x]\nformula = '1\u00a0+ 2'"), "");
        VERIFY_CONTAINS(refusalOf("[channel.x]\nvalue\u00a0= 1"), "line 11: this line has a no-break");
    }

    void aPasswordIsNeitherKeptNorQuoted() {
        for (const QByteArray lines :
             {"[publish.mqtt]\npassword = \"s3cr\\\"#et\" # ours", "[publish.mqtt]\n'password'='s3cret'",
              "[publish.mqtt]\n\"pass\\u0077ord\" = '''\ns3cret\ns3cret'''",
              "[publish]\nmqtt = { user = 'é😀', password = 's3cret' }", "[publish]\nmqtt.password = \"\"\"s3cret\"\"\"",
              "[publish.mqtt]\npassword = ['s3cret']", "[publish.mqtt]\n# password = 's3cret'"}) {
            const Bench bench = parseBench(test::kRigHead + lines, "x");
            QVERIFY2(!bench.text.contains("s3cr") && !bench.text.contains("et\""), qPrintable(bench.text));
            QCOMPARE(parseBench(bench.text.toUtf8(), "x").publishers["mqtt"].text("password", ""), "");
        }
        QCOMPARE(test::Rig("[publish.mqtt]\npassword = 's3cret'").bench.publishers["mqtt"].text("password"), "s3cret");
        QCOMPARE(refusalOf("password = 12s3cret"),
                 "rig.toml, line 10: this line is not valid TOML. Write it once, as password = '...'.");
    }

    void aFileAsPeopleSaveItReadsLikeACleanOne() {
        const QString text = "# Prüfstand\n[channel.air]\nvalue = 20\nunit = \"°C\"\n";
        const auto encoded = [&](QStringConverter::Encoding encoding) -> QByteArray {
            return QStringEncoder(encoding, QStringConverter::Flag::WriteBom)(text);
        };
        for (const QByteArray& bytes :
             {encoded(QStringConverter::Utf8), encoded(QStringConverter::Utf16LE), encoded(QStringConverter::Utf16BE),
              text.toLatin1(), text.toUtf8().replace('\n', "\r\n"), text.toUtf8().replace('\n', '\r')})
            QCOMPARE(parseBench(bytes, "x").text, text);
    }

    void aMangledBenchIsRefusedOrKeepsItsOutputsFinite() {
        const QByteArrayList lines = test::readFile(test::sourcePath("tests/samples/bench-1.0.toml")).split('\n');
        const QByteArrayList values{"0",  "-1", "1e308", "1e-308",  "nan",    "true",
                                    "''", "[]", "{}",    "'speed'", "'1e9 s'"};
        std::mt19937 random(test::seed());
        int accepted = 0;
        for (int round = 0; round < 400; ++round) {
            QByteArrayList mangled = lines;
            QByteArray& line = mangled[random() % lines.size()];
            line = random() % 2 ? lines[random() % lines.size()]
                                : line.left(line.indexOf('=') + 1) + values[random() % values.size()];
            std::optional<test::Rig> rig;
            const QString error = test::errorOf([&] { rig.emplace(parseBench(mangled.join('\n'), "x")); });
            if (!rig) {
                VERIFY_CONTAINS(error, "x, line ");
                continue;
            }
            ++accepted;
            rig->bus.setArmed(true);
            for (const double count : {0.0, 100.0, 1e300, kNoValue, -1e300, 5.0}) {
                rig->poll({count, count, count, 0});
                QVERIFY(std::ranges::all_of(rig->outputs(), [](double output) { return std::isfinite(output); }));
            }
        }
        QVERIFY(accepted > 50);
    }

    void aNameWithAnySignIsWrittenSoThatItReadsBack() {
        const QString name = "a \"b\"\\\n\U0001F697 \u00e9.dbc";
        const QByteArray text = "[device.car]\ndbc = " + tomlText(name).toUtf8();
        QCOMPARE(readBenchFile(text, "x").devices.at(0).keys.text("dbc"), name);
    }

    void aCalibrationGoesThroughBothItsPoints() {
        CouplerSetup setup{"odd \"host\\%1"};
        setup.inputs[0].points = {{{-142, 0}, {4607, 50}}};
        setup.inputs[1].points = {{{30000, 0}, {2000, 100}}};
        setup.inputs[2].points = {{{100, 0}, {103, 100}}};
        test::Rig rig(parseBench(benchTextOf(setup).toUtf8(), "x"));
        QCOMPARE(rig.bench.devices[0].keys.text("host"), setup.host);
        rig.poll({4607, 23000, 0});
        VERIFY_NEAR(rig["raw_speed"], 50, 1e-6);
        VERIFY_NEAR(rig["throttle"], 25, 1e-6);
        rig.poll({-142, 31000, 0});
        VERIFY_NEAR(rig["raw_speed"], 0, 1e-6);
        QCOMPARE(rig["throttle"], 0);
        QVERIFY(!rig.bench.find("brake"));
    }

    void aNewCalibrationLeavesTheRestOfAnEditedFileAlone() {
        CouplerSetup setup{.host = "127.0.0.1"};
        setup.inputs[0].points = {{{-142, 0}, {4607, 50}}};
        const QString mine = "\n# mine\n[channel.double]\nformula = \"2 * raw_speed\"\nunit = \"km/h\"\n";
        const QString edited = benchTextOf(setup).replace("unit_id", "timeout = \"50 ms\"\nunit_id") + mine;
        QCOMPARE(recalibrated(edited, setup), edited);

        setup.inputs[0].points = {{{0, 0}, {5000, 100}}};
        setup.inputs[1].points = {{{0, 0}, {1000, 100}}};
        const QString text = recalibrated(edited, setup).value_or("");
        QVERIFY(text.endsWith(mine) && text.contains("timeout"));
        QCOMPARE(recalibrated(text, setup), text);
        test::Rig rig(parseBench(text.toUtf8(), "x"));
        rig.poll({2500, 250, 0});
        VERIFY_NEAR(rig["double"], 100, 1e-6);
        VERIFY_NEAR(rig["throttle"], 25, 1e-6);

        QVERIFY(!recalibrated(QString(edited).replace("formula = \"tacho", "formula = \"1.01 * tacho"), setup));
        QVERIFY(!recalibrated("# a week of work", setup));
        setup.inputs[0].statusBits = true;
        QVERIFY(!recalibrated(edited, setup));
    }

    void theDateOfCalibrationIsTheOldestThatTheSpeedRestsOn() {
        const QByteArray text =
            "[channel.a]\nvalue = 1\ncalibrated = 2025-03-31\n[channel.b]\nvalue = 1\ncalibrated = 2020-01-01\n"
            "[channel.raw_speed]\nformula = \"a * 1[km/h]\"\nunit = \"km/h\"\ncalibrated = \"2026-01-02\"\n";
        QCOMPARE(parseBench(text, "x").calibrated, QDate(2025, 3, 31));
        VERIFY_CONTAINS(test::errorOf([&] { parseBench(QByteArray(text).replace("2026-01-02", "02/01/2026"), "x"); }),
                        "year first");
    }
};

DYNOAID_TEST(BenchTest)

} // namespace dynoaid

#include "bench_test.moc"
