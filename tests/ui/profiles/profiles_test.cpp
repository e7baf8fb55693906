#include "core/profile/catalogue.h"
#include "core/profile/library.h"
#include "core/vehicle/vehicle_folder.h"
#include "tests/support/test.h"
#include "tests/support/vehicles.h"
#include "ui/plot/plot.h"
#include "ui/profiles/open_table.h"
#include "ui/profiles/profile_memory.h"
#include "ui/profiles/profile_picker.h"
#include "ui/profiles/profile_picture.h"
#include "ui/widgets/long_work.h"

#include <QApplication>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QProgressDialog>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>
#include <QTimer>

#include <future>

namespace dynoaid {
namespace {

constexpr auto kHill = "time_s,speed_kmh\n0,0\n20,36\n40,36\n60,0\n";
constexpr auto kNoUnit = "time,speed\n0,0\n20,30\n40,30\n60,0\n";

/// Acts as the user in the next modal dialog, and cancels it if that leaves it open.
class Visitor {
public:
    explicit Visitor(const std::function<void(QDialog&)>& act, const char* kind = "dynoaid::TablePreview") {
        QObject::connect(&timer_, &QTimer::timeout, &timer_, [this, act, kind] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            if (!dialog || !(dialog->inherits(kind) || dialog->objectName() == kind))
                return;
            timer_.stop();
            act(*dialog);
            if (dialog->isVisible())
                dialog->reject();
        });
        timer_.start(1);
    }
    bool visited() const { return !timer_.isActive(); }

private:
    QTimer timer_;
};

void choose(QDialog& dialog, const char* picker, const QString& text) {
    auto* box = dialog.findChild<QComboBox*>(picker);
    QVERIFY2(box->isVisible(), picker);
    QVERIFY2(box->findText(text) >= 0, qPrintable(text));
    box->setCurrentText(text);
}

void press(QDialog& dialog, const char* button) {
    dialog.findChild<QPushButton*>(button)->click();
}

QString messageOn(const QWidget& window) {
    const auto* box = window.findChild<QMessageBox*>();
    return box ? box->text() : QString();
}

QStringList entriesOf(const ProfilePicker& picker) {
    QStringList entries;
    const auto* list = picker.findChild<QListWidget*>("profileList");
    for (int row = 0; row < list->count(); ++row)
        entries << list->item(row)->data(Qt::UserRole).toString();
    entries.removeAll(QString());
    return entries;
}

QStringList groupedNames() {
    QStringList names;
    for (const ProfileGroup& group : builtInGroups())
        names << group.names;
    return names;
}

/// A picker on the screen, and what it has chosen.
struct Picking {
    explicit Picking(const QString& current) : picker(current, &window) {
        QObject::connect(&picker, &ProfilePicker::chosen, &picker, [this](const Profile& one, const QString& name) {
            profile = one;
            nameOrFile = name;
        });
        picker.show();
    }

    QWidget window;
    ProfilePicker picker;
    Profile profile;
    QString nameOrFile;
};

} // namespace

class ProfilesTest : public QObject {
    Q_OBJECT

private slots:
    void init() { QSettings().clear(); }

    void thePickerStartsOnTheCurrentCycleAndWorksByKeyboard() {
        Picking picking("nedc");
        QCOMPARE(entriesOf(picking.picker), groupedNames());
        auto* list = picking.picker.findChild<QListWidget*>("profileList");
        QTest::keyClick(list, Qt::Key_Home);
        for (qsizetype row = 0; row < groupedNames().indexOf("wltc-3b"); ++row)
            QTest::keyClick(list, Qt::Key_Down);
        QCOMPARE(picking.picker.findChild<QLabel*>("profileFigures")->text(),
                 "30:00 min · 23.27 km · up to 131.3 km/h");
        QCOMPARE(profileFigures(loadProfile("us06")), "10:00 min · 8.01 mi · up to 80.3 mph");
        QCOMPARE(picking.picker.findChild<PlotWidget*>()->plot().spans.size(), 4);
        QTest::keyClick(list, Qt::Key_Return);
        QCOMPARE(picking.nameOrFile, "wltc-3b");
        QCOMPARE(picking.profile.durationS(), 1800);
        QVERIFY(!picking.picker.isVisible());
        QVERIFY(recentProfiles().isEmpty());
    }

    void thePickerIsSearchedByNameTitleAndRegulation() {
        Picking picking("nedc");
        auto* search = picking.picker.findChild<QLineEdit*>("profileSearch");
        search->setText("FTP-75");
        QCOMPARE(entriesOf(picking.picker), QStringList{"ftp75"});
        search->setText("epa new york");
        QCOMPARE(entriesOf(picking.picker), QStringList{"nycc"});
        search->setText("nowhere");
        press(picking.picker, "useProfile");
        QVERIFY(picking.picker.isVisible() && picking.profile.empty());
    }

    void theWltcIsWorkedOutForTheVehicleThatIsChosen() {
        Vehicle van = test::van();
        van.file.clear();
        saveVehicle(van);
        Picking picking("wltc");
        QCOMPARE(picking.picker.findChild<QLabel*>("profileFigures")->text(), "Needs a vehicle");
        choose(picking.picker, "vehicleName", "Van");
        VERIFY_CONTAINS(picking.picker.findChild<QLabel*>("profileRemarks")->text(), "0.091");
        press(picking.picker, "useProfile");
        QCOMPARE(picking.profile.maxSpeedKmh(), 124.8);
        QCOMPARE(picking.picker.vehicle().massKg, 2200);
    }

    void choosingAVehicleLeadsFromThePlainWltcToItsOwn() {
        Vehicle car = exampleVehicles().front();
        saveVehicle(car);
        Picking picking("wltc-3b");
        choose(picking.picker, "vehicleName", car.name);
        press(picking.picker, "useProfile");
        QCOMPARE(picking.nameOrFile, "wltc");
    }

    void theFiguresPromiseNoMoreThanTheDriveScreenShows() {
        VERIFY_CONTAINS(profileFigures(profileOf({{}, {0, 188.3}, {0, 0}})), "3:09 min");
        QCOMPARE(profileFigures(loadProfile("wltp-range")), "Until the break-off · up to 131.3 km/h");
    }

    void thePickerRepeats() {
        Picking picking("us06");
        picking.picker.findChild<QSpinBox*>("repeat")->setValue(2);
        press(picking.picker, "useProfile");
        QCOMPARE(picking.profile.durationS(), 1200);
    }

    void recentFilesAndTheOwnFolderStandAboveTheCycles() {
        const QString own = test::writeFile("own.csv", kHill);
        const QString first = test::writeFile("first.csv", kHill), second = test::writeFile("second.csv", kHill);
        const QString gone = test::writeFile("gone.csv", kHill);
        setOwnProfileFolder(QFileInfo(own).path());
        for (const QString& file : {second, first, own, gone, second})
            QVERIFY(openProfile(nullptr, file));
        QFile::remove(gone);
        QCOMPARE(entriesOf(ProfilePicker({})), QStringList({second, first, own}) + groupedNames());
    }

    void aFileCanBeOpenedFromThePicker() {
        const QString file = test::writeFile("hill.csv", kHill);
        Picking picking({});
        press(picking.picker, "openProfileFile");
        auto* dialog = picking.picker.findChild<QFileDialog*>();
        emit dialog->fileSelected(file);
        QTRY_COMPARE(picking.nameOrFile, file);
        QCOMPARE(picking.profile.maxSpeedKmh(), 36);
    }

    void aBrokenFileIsNamedWithItsLineAndNothingIsChosen() {
        const QString file = test::writeFile("typo.csv", "time_s,speed_kmh\n0,0\n10,2O\n20,0\n");
        setOwnProfileFolder(QFileInfo(file).path());
        Picking picking(file);
        VERIFY_CONTAINS(picking.picker.findChild<QLabel*>("profileRemarks")->text(), "line 3");
        press(picking.picker, "useProfile");
        VERIFY_CONTAINS(messageOn(picking.picker), "typo.csv, line 3");
        QVERIFY(picking.nameOrFile.isEmpty());
        QVERIFY(picking.picker.isVisible());
    }

    void warningsAreShown() {
        QWidget window;
        QVERIFY(openProfile(&window, test::writeFile("jump.csv", "time_s,speed_kmh\n0,0\n1,90\n30,0\n")));
        VERIFY_CONTAINS(messageOn(window), "hardly drivable");
    }

    void anUnstatedUnitIsAskedForOnceWhileTheFileStaysTheSame() {
        const QString file = test::writeFile("plain.csv", kNoUnit);
        VERIFY_CONTAINS(test::errorOf([&] { reopenProfile(file); }), "not stated");
        const Visitor user([](QDialog& preview) {
            QVERIFY(!preview.findChild<QPushButton*>("useTable")->isEnabled());
            QCOMPARE(preview.findChild<PlotWidget*>()->plot().series.at(0).data.size(), 4);
            choose(preview, "speedUnit", "m/s");
            press(preview, "useTable");
        });
        QCOMPARE(openProfile(nullptr, file).value_or(Profile()).maxSpeedKmh(), 108);

        const Visitor second([](QDialog&) {});
        QCOMPARE(reopenProfile(file).maxSpeedKmh(), 108);
        QVERIFY(openProfile(nullptr, file));
        QVERIFY(!second.visited());

        QFile changed(file);
        QVERIFY(changed.open(QIODevice::Append) && changed.write("70,0\n") > 0 && changed.flush());
        QVERIFY(!openProfile(nullptr, file));
        QVERIFY(second.visited());
    }

    void aRouteAsksForItsAccelerationAndComesBackWithIt() {
        QWidget window;
        const QString file = test::writeFile("route.csv", "distance_m,speed_kmh\n0,36\n1000,36\n");
        const Visitor cancelling([](QDialog&) {}, "routeDialog");
        QVERIFY(!openProfile(&window, file));
        const Visitor answering(
            [](QDialog& dialog) {
                dialog.findChild<QDoubleSpinBox*>("accel")->setValue(0.5);
                press(dialog, "useRoute");
            },
            "routeDialog");
        QCOMPARE(openProfile(&window, file).value_or(Profile()).durationS(), 120);
        QCOMPARE(reopenProfile(file).durationS(), 120);
    }

    void aRouteNamedAtTheStartIsAskedAboutOnceAndShowsItsGradient() {
        const QString file =
            test::writeFile("hill.csv", "distance_m,speed_kmh,grade_pct\n0,36,0\n500,36,4\n1000,36,4\n");
        const Visitor user(
            [](QDialog& dialog) {
                const auto* grade = dialog.findChild<PlotWidget*>("routeGrade");
                QTRY_VERIFY_WITH_TIMEOUT(grade->isVisible(), 60'000);
                QCOMPARE(grade->plot().series.at(0).data.valueAt(54), 0);
                QCOMPARE(grade->plot().series.at(0).data.valueAt(56), 4);
                press(dialog, "useRoute");
            },
            "routeDialog");
        settleProfile(nullptr, file, {});
        QCOMPARE(reopenProfile(file).durationS(), 110);
        const Visitor second([](QDialog&) {}, "routeDialog");
        settleProfile(nullptr, file, {});
        QVERIFY(!second.visited());
    }

    void anAnswerCanBeCorrected() {
        const QString file = test::writeFile("plain.csv", kNoUnit);
        rememberAnswers(file, {.unit = SpeedUnit::Mps});
        addRecentProfile(file);
        Picking picking(file);
        const Visitor user([](QDialog& preview) {
            QCOMPARE(preview.findChild<QComboBox*>("speedUnit")->currentText(), "m/s");
            choose(preview, "speedUnit", "km/h");
            press(preview, "useTable");
        });
        press(picking.picker, "askAgain");
        press(picking.picker, "useProfile");
        QCOMPARE(picking.profile.maxSpeedKmh(), 30);
    }

    void aPickedUnitNeverOverridesAStatedOne() {
        const QString file = test::writeFile("two.csv", "time_s,speed A,speed B (mph)\n0,0,0\n20,30,50\n40,0,0\n");
        const Visitor user([](QDialog& preview) {
            choose(preview, "speedColumn", "speed A");
            choose(preview, "speedUnit", "m/s");
            choose(preview, "speedColumn", "speed B (mph)");
            QVERIFY(!preview.findChild<QComboBox*>("speedUnit")->isVisible());
            press(preview, "useTable");
        });
        QCOMPARE(openProfile(nullptr, file).value_or(Profile()).maxSpeedKmh(), 50 * kKmhPerMph);
    }

    void aLogWithoutTimesOrUnitIsSettledInOnePreview() {
        const QString file = test::writeFile("log.txt", "roller speed\n0\n4\n3\n9\n");
        const Visitor user([](QDialog& preview) {
            choose(preview, "speedUnit", "mph");
            QVERIFY(!preview.findChild<QPushButton*>("useTable")->isEnabled());
            choose(preview, "step", "0.1 s (10 Hz)");
            press(preview, "useTable");
        });
        QVERIFY(askAboutLog(nullptr, file));
        const SpeedLog log = loadSpeedLog(file, rememberedAnswers(file));
        QCOMPARE(log.timeS.back(), 0.3);
        QCOMPARE(log.rawKmh.back(), 9 * kKmhPerMph);
    }

    void slowReadingCanBeWaitedForOrCancelled() {
        for (const bool cancel : {false, true}) {
            std::promise<int> read;
            const auto slowly = [result = read.get_future().share()] { return result.get(); };
            const Visitor user(
                [&](QDialog& bar) {
                    if (!cancel) {
                        read.set_value(7);
                        QTRY_VERIFY(!bar.isVisible());
                    } else {
                        bar.findChild<QPushButton*>()->click();
                    }
                },
                "QProgressDialog");
            QCOMPARE(waitForFile(nullptr, "large.csv", slowly).value_or(0), cancel ? 0 : 7);
        }
    }
};

DYNOAID_TEST(ProfilesTest)

} // namespace dynoaid

#include "profiles_test.moc"
