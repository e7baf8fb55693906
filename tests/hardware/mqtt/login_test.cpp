#include "hardware/remote/subscriber.h"
#include "tests/support/network_rig.h"

#include <QDir>

namespace dynoaid {

using namespace test;

class LoginTest : public QObject {
    Q_OBJECT

    const QByteArray secret_ = "Tr0ub4dor@3";
    const QByteArray login_ = "username = 'cell'\npassword = '" + secret_ + "'\n";
    const QDir folder_ = QFileInfo(scratchPath("any")).dir();

    QByteArray path(const QString& name) const { return folder_.filePath(name).toUtf8(); }
    static void tool(const QStringList& command) {
        ChildProcess process(command);
        QVERIFY2(process.exitCode() == 0, process.output());
    }
    void certify(const QString& name, const QStringList& more = {}) const {
        tool(QString("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -days 2").split(' ') +
             QStringList{"-subj", "/CN=" + name, "-keyout", path(name + ".key"), "-out", path(name + ".crt")} + more);
    }
    QByteArray withPasswords() const { return "allow_anonymous false\npassword_file " + path("passwords") + '\n'; }
    QByteArray withTls(const QString& name) const {
        return withPasswords() + "cafile " + path("ca.crt") + "\ncertfile " + path(name + ".crt") + "\nkeyfile " +
               path(name + ".key") + '\n';
    }
    QByteArray fileKey(const QByteArray& key, const QString& name) const { return key + " = '" + path(name) + "'\n"; }

private slots:
    void initTestCase() {
        tool({"mosquitto_passwd", "-c", "-b", path("passwords"), "cell", secret_});
        certify("ca");
        certify("stranger");
        const QStringList byCa{"-CA", path("ca.crt"), "-CAkey", path("ca.key"), "-addext", "basicConstraints=CA:FALSE"};
        certify("client", byCa);
        certify("broker", byCa + QStringList{"-addext", "subjectAltName=IP:127.0.0.1"});
        certify("elsewhere", byCa + QStringList{"-addext", "subjectAltName=DNS:elsewhere.example"});
    }

    void aPasswordComesFromTheBenchAFileTheUrlOrTheEnvironment() {
        const MosquittoProcess broker(withPasswords());
        const QString file = writeFile("secret", "\xEF\xBB\xBF" + secret_ + "\r\n");
        const CellRig cell(publishingTo(broker) + "username = 'cell'\npassword_file = '" + file.toUtf8() + "'\n");
        const auto urlWith = [&](const QString& user) { return urlOf(broker).replace("//", "//" + user + '@'); };
        CellSubscriber fromUrl(parseCellUrl(urlWith("cell:" + QUrl::toPercentEncoding(secret_))));
        CellSubscriber fromFile(parseCellUrl(urlWith("cell") + "?password_file=" + file));
        qputenv("DYNOAID_MQTT_PASSWORD", secret_);
        const CellUrl third = parseCellUrl(urlWith("cell"));
        qunsetenv("DYNOAID_MQTT_PASSWORD");
        CellSubscriber fromEnvironment(third);
        for (CellSubscriber* viewer : {&fromUrl, &fromFile, &fromEnvironment})
            AWAIT(viewer->take().fault.isEmpty());
    }

    void aPasswordIsInNoRunFileAndNoOutput_data() {
        QTest::addColumn<QString>("user");
        QTest::newRow("accepted") << "cell";
        QTest::newRow("refused") << "intruder";
    }
    void aPasswordIsInNoRunFileAndNoOutput() {
        QFETCH(QString, user);
        const MosquittoProcess broker(withPasswords());
        const Simulator simulator;
        const QString bench = writeFile("cell.toml", simulatorBenchText(simulator) + publishingTo(broker) +
                                                         QByteArray(login_).replace("cell", user.toUtf8()));
        const QString run = scratchPath("a.dynorun");
        ChildProcess program({builtPath("dynoaid"), "run", "--bench", bench, "--out", run, "--profile",
                              writeFile("p.csv", "time_s,speed_kmh\n0,0\n2,5\n")});
        QVERIFY2(program.exitCode() == 0, program.output());
        QCOMPARE(program.output().contains("it refuses the user name or password"), user != "cell");
        QVERIFY(!program.output().contains(secret_));
        // Reports and exports are made from this file alone.
        QVERIFY(readFile(run).contains("username = '" + user.toUtf8()));
        QVERIFY(!readFile(run).contains(secret_));
    }

    void tlsCarriesPublisherDriverAndViewer() {
        const MosquittoProcess broker(withTls("broker") + "require_certificate true\n");
        const QByteArray keys = login_ + fileKey("ca_file", "ca.crt") + fileKey("cert_file", "client.crt") +
                                fileKey("key_file", "client.key");
        const CellRig cell(publishingTo(broker) + keys);
        const CellRig office("[channel.far]\ndevice = 'net'\ntopic = 'cell1/speed'\nunit = 'km/h'\n"
                             "[device.net]\ndriver = 'mqtt'\n" +
                             brokerKeysFor(broker.port()) + keys);
        CellSubscriber viewer(
            parseCellUrl(QString("mqtts://cell:%1@127.0.0.1:%2/cell1?ca_file=%3&cert_file=%4&key_file=%5")
                             .arg(QUrl::toPercentEncoding(secret_), QString::number(broker.port()), path("ca.crt"),
                                  path("client.crt"), path("client.key"))));
        AWAIT(std::isfinite(office.value("far")));
        AWAIT(viewer.take().fault.isEmpty());
        QVERIFY(!cell.warnings().contains("Nothing reaches"));
    }

    void aLinkThatCannotBeTrustedIsNotUsedAndSaysWhy_data() {
        QTest::addColumn<QByteArray>("brokerSettings");
        QTest::addColumn<QByteArray>("keys");
        QTest::addColumn<QString>("cause");
        const QByteArray trusting = login_ + fileKey("ca_file", "ca.crt");
        QTest::newRow("no login") << withPasswords() << QByteArray() << "refuses the user name or password";
        QTest::newRow("another authority")
            << withTls("broker") << QByteArray(login_ + fileKey("ca_file", "stranger.crt"))
            << "certificate verify failed";
        QTest::newRow("the system's authorities")
            << withTls("broker") << QByteArray(login_ + "tls = true") << "certificate verify failed";
        QTest::newRow("another host's") << withTls("elsewhere") << trusting << "host name verification failed";
        QTest::newRow("no certificate in the file")
            << withTls("broker") << QByteArray(login_ + fileKey("ca_file", "passwords")) << "TLS";
        QTest::newRow("broker without TLS") << withPasswords() << trusting << "TLS";
        QTest::newRow("cell without TLS") << withTls("broker") << login_ << "TLS";
    }
    void aLinkThatCannotBeTrustedIsNotUsedAndSaysWhy() {
        QFETCH(QByteArray, brokerSettings);
        QFETCH(QByteArray, keys);
        QFETCH(QString, cause);
        const MosquittoProcess broker(brokerSettings);
        const CellRig cell(publishingTo(broker) + keys);
        AWAIT(!cell.warnings().isEmpty());
        VERIFY_CONTAINS(cell.warnings(), cause);
        QVERIFY(!cell.warnings().contains(secret_));
    }

    void aWrongUrlIsRefusedWithoutBeingQuoted() {
        for (const char* url :
             {"http://me:hush@127.0.0.1/c", "mqtt://me:hush@127.0.0.1", "mqtt://me:hush@/c",
              "mqtt://me:hush@127.0.0.1:99999/c", "mqtt://me:hush@127.0.0.1/c/+", "mqtt://:hush@127.0.0.1/c",
              "mqtt://me@127.0.0.1/c?password=hush", "me:hush@127.0.0.1/c"}) {
            const QString refusal = errorOf([&] { parseCellUrl(url); });
            QVERIFY2(!refusal.isEmpty() && !refusal.contains("hush"), url);
        }
        const CellUrl url = parseCellUrl("mqtts://[::1]/lab/cell 1/");
        QCOMPARE(url.broker.address.text(), "[::1]:8883");
        QCOMPARE(url.prefix, "lab/cell 1");
    }
};

DYNOAID_TEST(LoginTest)

} // namespace dynoaid

#include "login_test.moc"
