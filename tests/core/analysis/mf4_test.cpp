// MDF files, read back by following their links.
#include "core/analysis/run_export.h"
#include "core/record/details.h"
#include "tests/support/made_run.h"
#include "tests/support/test.h"

#include <QXmlStreamReader>
#include <QtEndian>

namespace dynoaid {

class Mf4Test : public QObject {
    Q_OBJECT

    struct Signal {
        QString unit;
        std::vector<double> timeS;
        std::vector<double> values;
        std::vector<bool> invalid;
    };

    template <typename Number>
    Number at(qint64 offset) const {
        return qFromLittleEndian<Number>(
            bytes_.mid(offset, sizeof(Number)).leftJustified(sizeof(Number), 0).constData());
    }
    qint64 link(qint64 block, qint64 index) const { return at<qint64>(block + 24 + 8 * index); }
    qint64 dataOf(qint64 block) const { return block + 24 + 8 * at<qint64>(block + 16); }
    QString textOf(qint64 block) const {
        return block == 0 ? QString() : QString::fromUtf8(bytes_.constData() + block + 24);
    }

    QMap<QString, Signal> exported(const QString& run, const ExportOptions& options = {}) {
        const QString file = test::scratchPath("a.mf4");
        exportMf4(run, file, options);
        bytes_ = test::readFile(file);
        QMap<QString, Signal> all;
        for (qint64 group = link(64, 0); group != 0; group = link(group, 0)) {
            const qint64 layout = dataOf(link(group, 1)), records = at<qint64>(layout + 8),
                         dataBytes = at<quint32>(layout + 24);
            const qint64 recordBytes = dataBytes + at<quint32>(layout + 28), data = link(group, 2);
            if (data % 8 != 0 || bytes_.mid(data, 4) != "##DT" || at<qint64>(data + 8) != 24 + records * recordBytes)
                return {};
            for (qint64 channel = link(link(link(group, 1), 1), 0); channel != 0; channel = link(channel, 0)) {
                Signal& signal = all[textOf(link(channel, 2))] = {textOf(link(channel, 6))};
                const auto bit = at<quint32>(dataOf(channel) + 16);
                for (qint64 record = data + 24; record < data + 24 + records * recordBytes; record += recordBytes) {
                    signal.timeS.push_back(at<double>(record));
                    signal.values.push_back(at<double>(record + at<quint32>(dataOf(channel) + 4)));
                    signal.invalid.push_back((at<quint8>(record + dataBytes + bit / 8) >> bit % 8 & 1) != 0);
                }
            }
        }
        return all;
    }

    QByteArray bytes_;

private slots:
    void channelsHaveUnitsAndFailedReadsAreInvalid() {
        const QString run =
            test::MadeRun{.errorKmh = test::offBy(kNoValue, 10.1, 0.1)}.writeTo(test::scratchPath("a.dynorun"));
        const auto all = exported(run);
        QVERIFY(bytes_.startsWith("MDF     4.10    "));
        QVERIFY(!all.contains("brake"));
        QCOMPARE(all["tacho"].unit, "V");
        QCOMPARE(all["band_high"].values.at(100), 32.0);
        const Signal speed = all["raw_speed"];
        QCOMPARE(speed.values.size(), 601U);
        QCOMPARE(speed.timeS.at(100), 10.0);
        QCOMPARE(speed.values.at(100), 25.0);
        QVERIFY(speed.invalid.at(101) && std::isnan(speed.values.at(101)));
        QCOMPARE(std::ranges::count(speed.invalid, true), 1);
        QCOMPARE(exported(run, {1})["raw_speed"].values.size(), 61U);
    }

    void theHeaderHasTheStartAndTheDetailsAsText() {
        const QString driver = "</e>&\"Zoë\"";
        exported(test::MadeRun{.driver = driver + '\x01'}.writeTo(test::scratchPath("a.dynorun")));
        QCOMPARE(at<qint64>(dataOf(64)),
                 QDateTime::fromString("2026-03-01T08:30:00Z", Qt::ISODate).toMSecsSinceEpoch() * 1'000'000);
        QCOMPARE(at<qint16>(dataOf(64) + 8), 60);
        QXmlStreamReader xml(textOf(link(64, 5)));
        QMap<QString, QString> properties;
        while (!xml.atEnd())
            if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"e") {
                const QString name = xml.attributes().value("name").toString();
                properties[name] = xml.readElementText();
            }
        QVERIFY2(!xml.hasError(), qPrintable(xml.errorString()));
        QCOMPARE(properties["driver"], driver);
        QCOMPARE(properties["verdict"], "Valid");
    }

    void aSlowerDeviceGetsAGroupWithoutHoles() {
        const QString run = test::scratchPath("two.dynorun");
        const RunInfo info{.profileText = profileToText(test::plateau()),
                           .ending = Ending::Finished,
                           .channels = {{"raw_speed", "km/h"}, {"oil", "K"}, {"target", "km/h"}}};
        RunBatch batch{Rows(3)};
        for (int row = 0; row < 30; ++row) {
            const bool slow = row % 10 == 9;
            const double oil = row == 19 ? noValueBecause(Quality::Failed) : 350;
            batch.rows.append({row * 0.1, !slow, std::array{slow ? kNoValue : 1.0, slow ? oil : kNoValue, 0.0}});
        }
        {
            RunWriter writer(run, info);
            writer.append(batch);
            writer.finish(info, {});
        }
        const auto all = exported(run);
        QCOMPARE(all["target"].values.size(), 30U);
        QCOMPARE(all["raw_speed"].values, std::vector<double>(27, 1));
        QCOMPARE(all["oil"].invalid, (std::vector{false, true, false}));
        QCOMPARE(all["oil"].timeS.front(), 0.9);
    }
};

DYNOAID_TEST(Mf4Test)

} // namespace dynoaid

#include "mf4_test.moc"
