#include "core/can/not_available.h"
#include "tests/support/can_frames.h"
#include "tests/support/test.h"

#include <QStringEncoder>

#include <rapidcheck.h>

namespace dynoaid {
namespace {

QByteArray sampleDbc() {
    return test::readFile(test::sourcePath("tests/fuzz/dbc/car.dbc"));
}

/// A message 1 of eight bytes with a signal S.
QByteArray dbcWith(const QByteArray& signal, const QByteArray& more = {}) {
    return "BO_ 1 M: 8 X\n SG_ S : " + signal + " X\n" + more;
}

Sample decoded(const QByteArray& text, const QString& name, const CanFrame& frame) {
    const Dbc dbc = parseDbc(text, "car.dbc");
    const SignalPlace place = findSignal(dbc, name);
    CanDecoder decoder;
    decoder.follow(*place.message, *place.signal);
    decoder.add(frame);
    return decoder[0].latest;
}

QString refusalOf(const QByteArray& text, const QString& name) {
    return test::errorOf([&] { findSignal(parseDbc(text, "car.dbc"), name); });
}

} // namespace

class DbcTest : public QObject {
    Q_OBJECT

private slots:
    void bitsAreReadInBothOrdersAndWithTheirSigns() {
        const CanFrame frame = test::frameOf(1, "123456789ABCDEF0");
        for (const auto& [bits, raw] : {std::pair{"12|12@1+", 1379.0},
                                        {"12|12@0+", 2603},
                                        {"12|12@0-", -1493},
                                        {"36|12@1-", -1079},
                                        {"7|16@0+", 4660},
                                        {"63|1@1-", -1},
                                        {"7|64@0+", double(0x123456789ABCDEF0)},
                                        {"0|64@1-", -double(0x0F21436587A9CBEE)}})
            QCOMPARE(decoded(dbcWith(bits + QByteArray(" (-2,1) [0|1] \"\"")), "S", frame).value, -2 * raw + 1);
    }

    void anyFieldAgreesWithAWalkBitByBit() {
        QVERIFY(rc::check([] {
            const auto any = [](int least, int end) { return *rc::gen::resize(100, rc::gen::inRange(least, end)); };
            const BitField field{any(0, 440), any(1, 65), any(0, 2) == 1};
            CanFrame frame;
            std::ranges::generate(frame.data, [&] { return std::uint8_t(any(0, 256)); });
            std::uint64_t raw = 0;
            int lastByte = 0;
            for (int i = 0, at = field.start; i < field.length; ++i) {
                const std::uint64_t bit = frame.data.at(size_t(lastByte = at / 8)) >> at % 8 & 1;
                raw = field.bigEndian ? raw << 1 | bit : raw | bit << i;
                at += !field.bigEndian ? 1 : at % 8 == 0 ? 15 : -1;
            }
            RC_ASSERT(field.read(frame) == raw && field.bytesNeeded() == lastByte + 1);
            CanFrame written = frame;
            field.write(written, ~raw);
            RC_ASSERT(field.read(written) == (~raw & field.allOnes()));
            field.write(written, raw);
            RC_ASSERT(written.data == frame.data);
        }));
    }

    void aFileReadsAlikeHoweverItWasSaved() {
        const QByteArray clean = sampleDbc();
        const QByteArrayList forms{
            clean,
            QByteArray(clean).replace("\n", "\r\n"),
            QByteArray(clean).replace("\n", "\r"),
            "\xEF\xBB\xBF" + clean,
            QString::fromUtf8(clean).toLatin1(),
            QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(QString::fromUtf8(clean)),
            QByteArray(clean).replace(" : ", ":").replace(",", " , ").replace("\n SG_", "\n\tSG_"),
            QByteArray(clean).replace("\";\n", "\"\n").replace("1;\n", "1\n"),
            QByteArray(clean).replace("1;\n", "1; ").replace("\"SNA\" ", "\"SNA\"\n    "),
            QByteArray(clean).replace("BA_DEF_ ", "CM_ \"a 17\" wheel\";\nCM_ \"C:\\\";\nCM_ \"open\nBA_DEF_ "),
            QByteArray(clean).replace(" SG_ Slope", "// steep\n SG_ Slope").replace("BO_ 256", "BO_ 0x100")};
        for (const QByteArray& form : forms) {
            const CanFrame frame = test::frameOf(256, "8813FF6000002041");
            QCOMPARE(decoded(form, "Speed", frame).value, 50);
            QCOMPARE(decoded(form, "Motion.SlopeOfTheRoad", frame).value, -3.5);
            QCOMPARE(decoded(form, "Power", frame).value, 10);
            QCOMPARE(decoded(form, "Speed", test::frameOf(256, "FFFF000000000000")).quality, Quality::Invalid);
            QCOMPARE(findSignal(parseDbc(form, {}), "Slope").signal->unit, "°");
        }
    }

    void floatsThatAreNoNumbersAreNoValues() {
        QCOMPARE(decoded(sampleDbc(), "Power", test::frameOf(256, "000000000000C07F")).quality, Quality::Invalid);
        QCOMPARE(decoded(dbcWith("7|64@0- (2,0) [0|0] \"\"", "SIG_VALTYPE_ 1 S : 2;"), "S",
                         test::frameOf(1, "BFF8000000000000"))
                     .value,
                 -3);
    }

    void aMultiplexedSignalNeedsAllItsSelectors() {
        for (const auto& [first, volts, amps] :
             {std::tuple{"31", true, false}, {"71", true, false}, {"51", false, false}, {"30", false, true}}) {
            const CanFrame frame = test::frameOf(0x18FEF1FE, first + QByteArray("E8030000000000"));
            QCOMPARE(decoded(sampleDbc(), "Volts", frame).quality, volts ? Quality::Good : Quality::Missing);
            QCOMPARE(decoded(sampleDbc(), "Amps", frame).good(), amps);
        }
        const QByteArray bare =
            "BO_ 1 M: 2 X\n SG_ A m3 : 8|8@1+ (1,0) [0|0] \"\" X\n SG_ P m : 0|8@1+ (5,1) [0|0] \"\" X";
        QCOMPARE(decoded(bare, "A", test::frameOf(1, "0307")).value, 7);
    }

    void onlyAWholeFrameOfTheRightKindGivesAValue() {
        QCOMPARE(decoded(sampleDbc(), "Speed", test::frameOf(256, "88130000000000")).quality, Quality::Missing);
        CanFrame frame = test::frameOf(256, "881300000000000000000000");
        QCOMPARE(decoded(sampleDbc(), "Speed", frame).value, 50);
        frame.extended = true;
        QCOMPARE(decoded(sampleDbc(), "Speed", frame).quality, Quality::Missing);
        QCOMPARE(
            decoded("BO_ 4096 M: 1 X\n SG_ 2nd : 0|8@1+ (1,0) [0|1] \"\" X", "2nd", test::frameOf(4096, "09")).value,
            9);
    }

    void markersAreToldFromValuesThatMerelyHaveAName() {
        for (const auto& [signal, label, marker] : {std::tuple{"0|8@1+ (0.4,0) [0|0] \"%\"", "255 \"Pedal_SNA\"", true},
                                                    {"0|8@1+ (0.4,0) [0|0] \"%\"", "255 \"Fehler\"", true},
                                                    {"0|8@1+ (0.4,0) [0|0] \"%\"", "255 \"InitValue\"", true},
                                                    {"0|8@1+ (0.4,0) [0|100] \"%\"", "255 \"okänd\"", true},
                                                    {"0|16@1+ (0.01,0) [0|0] \"km/h\"", "65535 \"okänd\"", true},
                                                    {"0|16@1- (0.1,0) [0|0] \"A\"", "-1 \"Invalid\"", true},
                                                    {"0|3@1+ (1,0) [0|0] \"\"", "7 \"NotAvailable\"", true},
                                                    {"0|8@1+ (0.392157,0) [0|100] \"%\"", "255 \"Full\"", false},
                                                    {"0|8@1+ (0.4,0) [0|1] \"%\"", "255 \"Kick-down\"", false},
                                                    {"0|8@1+ (1,0) [0|0] \"\"", "255 \"No error\"", false},
                                                    {"0|2@1+ (1,0) [0|0] \"\"", "3 \"Error\"", false},
                                                    {"0|8@1+ (1,0) [0|0] \"km/h\"", "65535 \"SNA\"", false},
                                                    {"0|8@1+ (1,0) [0|0] \"km/h\"", "255 \"Default\"", false}})
            QVERIFY2(decoded(dbcWith(signal, "VAL_ 1 S " + QByteArray(label) + ';'), "S",
                             test::frameOf(1, "FFFFFFFFFFFFFFFF"))
                             .good() != marker,
                     label);
        QCOMPARE(parseRawRanges("3, 0xFA to 255", {0, 8}), (QList<RawRange>{{3, 3}, {250, 255}}));
        for (const char* wrong : {"", "256", "-1", "5 to 4", "1 2", "1 or 2"})
            QVERIFY2(!parseRawRanges(wrong, {0, 8}), wrong);
    }

    void j1939GoesByGroupAndKeepsToOneSender() {
        const QByteArray message = "BO_ 2566844926 CCVS: 8 X\n SG_ S : 8|16@1+ (0.00390625,0) [0|250.996] \"km/h\" X\n";
        const CanFrame other = test::frameOf(0x0CFEF100, "FF0032FFFFFFFFFF");
        QVERIFY(!decoded(message, "S", other).good());
        QCOMPARE(decoded(QByteArray(sampleDbc()).replace("2566844926 1;", "2566844926 3;"), "Amps",
                         test::frameOf(0x0CFEF100, "000A000000000000"))
                     .value,
                 1);
        const Dbc dbc = parseDbc(message + "BA_ \"ProtocolType\" \"J1939\";", {});
        CanDecoder decoder;
        decoder.follow(dbc.messages[0], dbc.messages[0].members[0]);
        decoder.follow(dbc.messages[0], dbc.messages[0].members[0], 0x17);
        decoder.add(test::frameOf(0x18FEF131, "FFFFFFFFFFFFFFFF"));
        QCOMPARE(decoder[0].latest.quality, Quality::Invalid);
        for (const CanFrame& frame :
             {other, test::frameOf(0x18FEF131, "FFFFFFFFFFFFFFFF"), test::frameOf(0x18FEF117, "FF0033FFFFFFFFFF")})
            decoder.add(frame);
        QCOMPARE(decoder[0].latest.value, 50);
        QCOMPARE(decoder[0].rival, 0x17);
        QCOMPARE(decoder[1].latest.value, 51);
        decoder.add(test::frameOf(0x0CFEF100, "FF00FEFFFFFFFFFF"));
        QCOMPARE(decoder[0].latest.quality, Quality::Invalid);
    }

    void j1939IgnoresADestinationUnlessTheFileTellsMessagesApartByIt() {
        const QByteArray head = "BA_DEF_DEF_ \"ProtocolType\" \"J1939\";\n",
                         signal = ": 1 X\n SG_ S : 0|8@1+ (1,0) [0|0] \"\" X\n";
        const QByteArray one = head + "BO_ 0x8C000003 A" + signal;
        QVERIFY(decoded(one, "S", test::frameOf(0x0C000F2A, "01")).good());
        QVERIFY(!decoded(one, "S", test::frameOf(0x0C010003, "01")).good());
        QVERIFY(!decoded(one + "BO_ 0x8C000F2A B" + signal, "A.S", test::frameOf(0x0C000F2A, "01")).good());
        QVERIFY(decoded(one + "BO_ 0x8C000F2A B" + signal, "B.S", test::frameOf(0x18000F2A, "01")).good());
    }

    void aFlawSpoilsOnlyItsOwnSignalAndNamesItsLine() {
        const QByteArray sound = "BO_ 9 Sound: 1 X\n SG_ Good : 0|8@1+ (1,0) [0|0] \"\" X\n",
                         plain = "0|8@1+ (1,0) [0|0] \"\"";
        for (const auto& [flawed, cause] : {std::pair{dbcWith("60|8@1+ (1,0) [0|0] \"\""), "line 4: it ends beyond"},
                                            {dbcWith("0|65@1+ (1,0) [0|0] \"\""), "1 to 64 bits"},
                                            {dbcWith("0|8@1+ (0,5,0) [0|0] \"\""), "line 4: it is not like"},
                                            {dbcWith("0|8@1+ (0,0) [0|0] \"\""), "factor is 0"},
                                            {dbcWith("0|8@1+ (1,0) [0|0] \"km"), "not like"},
                                            {dbcWith(plain, "SIG_VALTYPE_ 1 S : 1;"), "line 5: a float"},
                                            {dbcWith(plain, "VAL_ 1 S 255 \"SN"), "line 5: the texts"},
                                            {dbcWith(plain, "SG_MUL_VAL_ 1 S S 1-1;"), "loop"},
                                            {dbcWith(plain).replace("S :", "S m1 :"), "not clear by which"},
                                            {dbcWith(plain).replace("BO_ 1", "BO_ 1073741825"), "line 3: the id"},
                                            {dbcWith(plain).replace(": 8", ": 1785"), "several frames"},
                                            {dbcWith(plain).replace("BO_ 1", "BO 1"), "no line"},
                                            {dbcWith(plain).replace("BO_ 1", "// BO_ 1"), "no line"},
                                            {dbcWith(plain).replace("M:", "M"), "the line of its message"},
                                            {dbcWith(plain) + dbcWith(plain), "more than once"}}) {
            VERIFY_CONTAINS(refusalOf(sound + flawed, "S"), cause);
            QCOMPARE(decoded(sound + flawed, "Good", test::frameOf(9, "2A")).value, 42);
        }
    }

    void aWrongNameGetsTheNearestAndAnAmbiguousOneItsMessages() {
        const QByteArray more =
            " SG_ Speed : 0|8@1+ (1,0) [0|0] \"\" X\n SG_ WheelSpeedFL : 8|8@1+ (1,0) [0|0] \"\" X\n";
        const QByteArray text = sampleDbc() + "BO_ 5 Wheels: 2 X\n" + more;
        VERIFY_CONTAINS(refusalOf(text, "speed"), "\"Speed\", \"WheelSpeedFL\"");
        VERIFY_CONTAINS(refusalOf(text, "Speed"), "\"Motion.Speed\", \"Wheels.Speed\"");
        VERIFY_CONTAINS(refusalOf(text, "Cells.Power"), "\"Motion.Power\"");
        VERIFY_CONTAINS(refusalOf(text, "Xyzzy"), "nor one like it");
        QCOMPARE(refusalOf(text, "Wheels.Speed"), "");
        QCOMPARE(refusalOf(sampleDbc() + "BO_ 3221225472 VECTOR__INDEPENDENT_SIG_MSG: 0 X\n" + more, "Speed"), "");
    }

    void whatIsNoDbcFileOrTooLargeIsRefused() {
        VERIFY_CONTAINS(refusalOf("time,speed\n0,1", "S"), "defines no signal");
        VERIFY_CONTAINS(refusalOf("<?xml version", "S"), "no DBC file");
        VERIFY_CONTAINS(refusalOf(QByteArray("SG_\n").repeated(kMostDbcEntries + 1), "S"), "at most 200000");
        VERIFY_CONTAINS(test::errorOf([] { loadDbc(test::sourcePath("docs")); }), "folder");
    }

    void unitsAreUnderstoodOnlyWhereTheyAreClear() {
        for (const char* kmh : {"km/h", "KPH", "Km/hr", " km / h", "Unit_KiloMeterPerHour"})
            QCOMPARE(understoodUnit(kmh), "km/h");
        QCOMPARE(understoodUnit("MPH"), "mph");
        QCOMPARE(understoodUnit("mV"), "mV");
        for (const char* unclear : {"", "km/h or MPH", "km/h,MPH", "g", "-"})
            QVERIFY2(!understoodUnit(unclear), unclear);
    }

    void noDamageToAFileBreaksTheReader() {
        const QByteArray sample = sampleDbc();
        QVERIFY(rc::check([&] {
            const auto place = [](const QByteArray& in) {
                return *rc::gen::resize(100, rc::gen::inRange<qsizetype>(0, in.size()));
            };
            QByteArray text = sample;
            for (int edits = *rc::gen::inRange(1, 12); edits > 0; --edits)
                text.replace(place(text), *rc::gen::inRange(0, 8), sample.mid(place(sample), *rc::gen::inRange(0, 20)));
            RC_ASSERT(test::decodesSoundly(text));
        }));
    }
};

DYNOAID_TEST(DbcTest)

} // namespace dynoaid

#include "dbc_test.moc"
