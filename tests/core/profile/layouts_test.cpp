#include "core/profile/library.h"
#include "tests/support/test.h"

namespace dynoaid {
namespace {

struct LayoutCase {
    Answers answers;
    QString reads;
    QString warns;
    QString refuses;
    QByteArray content;
};

void addAnswer(Answers& answers, const QString& key, const QString& value) {
    if (key == "unit")
        answers.unit = SpeedUnit(speedUnitNames().indexOf(value));
    else if (key == "time-unit")
        answers.secondsPerUnit = kSecondsPerTimeUnit.at(size_t(timeUnitNames().indexOf(value)));
    else if (key == "step")
        answers.stepS = value.toDouble();
    else
        (key == "column" ? answers.column : answers.timeColumn) = value;
}

LayoutCase layoutCase(QStringList lines) {
    LayoutCase parsed;
    for (QString key; key != "reads" && key != "refuses";) {
        key = lines.first().section(':', 0, 0);
        const QString value = lines.takeFirst().section(':', 1).trimmed();
        if (key == "answer")
            addAnswer(parsed.answers, value.section('=', 0, 0), value.section('=', 1));
        else
            (key == "reads" ? parsed.reads : key == "warns" ? parsed.warns : parsed.refuses) = value;
    }
    parsed.content = lines.join('\n').replace("\\t", "\t").toUtf8();
    return parsed;
}

QString pointsText(const Cycle& profile) {
    QStringList points;
    for (size_t i = 0; i < profile.timeS.size(); ++i)
        points << QString("%1:%2").arg(profile.timeS[i], 0, 'g', 9).arg(profile.speedKmh[i], 0, 'g', 9);
    return points.join(' ').replace("0:0 10:36 20:36 30:0", "hill");
}

/// The points, or the message.
QString outcomeOf(const QByteArray& content, const Answers& answers = {}, QStringList* warnings = nullptr) {
    try {
        const Cycle profile = loadProfile(test::writeFile("profile.txt", content), answers).flattened();
        if (warnings)
            *warnings = profile.warnings;
        return pointsText(profile);
    } catch (const InputError& error) {
        return error.message();
    }
}

} // namespace

class LayoutsTest : public QObject {
    Q_OBJECT

private slots:
    void aLayoutIsReadRightlyOrRefusedWithItsCause_data() {
        QTest::addColumn<QStringList>("lines");
        for (const QString name : {"layouts.txt", "loggers.txt"}) {
            const QString cases = test::readFile(test::sourcePath("tests/core/profile/" + name));
            for (const QString& each : cases.split("\n=== ").mid(1))
                QTest::newRow(qPrintable(each.section('\n', 0, 0))) << each.split('\n').mid(1);
        }
    }

    void aLayoutIsReadRightlyOrRefusedWithItsCause() {
        QFETCH(QStringList, lines);
        const LayoutCase expected = layoutCase(lines);
        QStringList warnings;
        const QString outcome = outcomeOf(expected.content, expected.answers, &warnings);
        if (expected.reads.isEmpty()) {
            QVERIFY2(outcome.contains("profile.txt") && outcome.contains(expected.refuses), qPrintable(outcome));
            return;
        }
        QCOMPARE(outcome, expected.reads);
        VERIFY_CONTAINS(warnings.join(' '), expected.warns);
        QVERIFY2(warnings.isEmpty() == expected.warns.isEmpty(), qPrintable(warnings.join(' ')));
    }

    void timeStampsAreReadInAnyLanguage_data() {
        QTest::addColumn<QStringList>("stamps");
        // Each pair is ten seconds apart, over the end of a month.
        for (const QString pair :
             {"31-ago.-2024 23:59:55.300|01-sept.-2024 00:00:05.300", "31 août 2024 23:59:55|1 sept. 2024 00:00:05",
              "31. März 2024, 23:59:55|1. Apr. 2024, 00:00:05", "31-Dez-2023 23:59:55|01-Jan-2024 00:00:05",
              "Aug 31, 2024 11:59:55 PM|Sep 1, 2024 12:00:05 AM",
              "Sat Aug 31 23:59:55 GMT+02:00 2024|Sat Aug 31 22:00:05 UTC 2024",
              "mar 30 abr 2024 11:59:55 p. m.|mié 1 may 2024 12:00:05 a. m.",
              "31 de outubro de 2024 23:59:55|1 de novembro de 2024 00:00:05",
              "31 авг. 2024 г., 23:59:55|1 сент. 2024 г., 00:00:05", "31-paź-2024 23:59:55|01-lis-2024 00:00:05",
              "31-Ağu-2024 23:59:55|01-Eyl-2024 00:00:05", "31-mrt.-2024 23:59:55|01-apr.-2024 00:00:05",
              "31-8月-2024 23:59:55|01-9月-2024 00:00:05", "2024年8月31日 23:59:55|2024年9月1日 00:00:05",
              "2024. 8. 31. 오후 11:59:55|2024. 9. 1. 오전 12:00:05", "31-Aug-24 23:59:55|01-Sep-24 00:00:05",
              "2024-08-31T23:59:55+02:00|2024-08-31T22:00:05Z"})
            QTest::newRow(qUtf8Printable(pair)) << pair.split('|');
    }

    void timeStampsAreReadInAnyLanguage() {
        QFETCH(QStringList, stamps);
        QCOMPARE(outcomeOf(QString("Device Time;Speed (km/h)\n%1;0\n%2;36\n").arg(stamps[0], stamps[1]).toUtf8()),
                 "0:0 10:36");
    }

    void headersAreUnderstood_data() {
        QTest::addColumn<QString>("header");
        QTest::addColumn<double>("kmhPerUnit");
        const auto add = [](double kmhPerUnit, const QString& headers) {
            for (const QString& header : headers.split('|'))
                QTest::newRow(qUtf8Printable(header)) << header << kmhPerUnit;
        };
        add(1, "Zeit [s];Geschwindigkeit [km/h]|Zeit in s;Sollgeschwindigkeit in km/h|t/s;v/(km/h)|Sekunde;v_soll_kmh|"
               "Temps (s);Vitesse (km/h)|Durée (s);Vitesse véhicule (km.h-1)|Tiempo (seg);Velocidad (km/hr)|"
               "Tempo [s];Velocità [km/h]|Tijd (s);Snelheid (km/u)|Tid (s);Hastighet (km/t)|Czas [s];Prędkość [km/h]|"
               "Čas [s];Rychlost [km/hod]|Zaman (sn);Hız (km/sa)|Süre (s);Hız (km/saat)|Время, с;Скорость, км/ч|"
               "时间(s);车速(km/h)|时间/s;速度/(km·h⁻¹)|时间（秒）;车速（公里/小时）|経過時間(秒);速度(km/h)|"
               "時間;車速（ｋｍ／ｈ）|時間[s];速度[㎞/h]|시간(초);속도(km/h)|TIME;KPH|sec;kmph|Time_s;Speed_km_h|"
               "t;V(Km/Hr)|timeSeconds;speedKPH|Second;Velocity (kilometres per hour)|T [s];SPEEDKMH|"
               "Time (s);Vehicle Speed Sensor (km/h)|time;speed [km h^-1]|Tempo (s);Velocidade (km/h)");
        add(kKmhPerMph, "time;MPH|Secs;Speed (mi/h)|Time (s);Speed, miles per hour|Time;Speed (m.p.h.)|t;cyc_mph|"
                        "Time;Speed (mi/hr)|Time (sec);VelocityMPH|Time;Speed (miles/hour)");
        add(kKmhPerMps, "t [s];v [m/s]|time;speed_mps|time_s;speed_ms|Time;Speed (m s-1)|Time;Velocity (m/sec)|"
                        "Time;Speed (m·s⁻¹)|time;vel_m_s|time;Speed (meters/second)|t;v (ms^-1)|时间;速度(米/秒)|"
                        "time;speed_m_per_s|Время, с;Скорость, м/с");
    }

    void headersAreUnderstood() {
        QFETCH(QString, header);
        QFETCH(double, kmhPerUnit);
        QCOMPARE(outcomeOf(header.toUtf8() + "\n0;0\n10;20\n25;0\n"),
                 QString("0:0 10:%1 25:0").arg(20 * kmhPerUnit, 0, 'g', 9));
    }
};

DYNOAID_TEST(LayoutsTest)

} // namespace dynoaid

#include "layouts_test.moc"
