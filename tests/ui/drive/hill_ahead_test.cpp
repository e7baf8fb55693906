#include "core/profile/library.h"
#include "tests/support/test.h"
#include "ui/drive/drive_view.h"

namespace dynoaid {
namespace {

class CellOnARoute : public Cell {
public:
    explicit CellOnARoute(ChannelKind distance) {
        const QString file =
            test::writeFile("hill.csv", "distance_m,speed_kmh,grade_pct\n0,36,0\n500,36,4\n1500,36,-2\n2000,36,-2\n");
        adoptChannels({{"distance", "km", distance}});
        adoptPlan({loadProfile(file, {}, {.accelMps2 = 1})});
    }

    void driveTo(double profileTimeS, double km) {
        status_.progress = {RunState::Running, 0, profileTimeS, plan().profile.durationS()};
        status_.samples = {{km, 0, Quality::Good}};
        refresh();
    }

    double nowS() const override { return 0; }
    bool simulated() const override { return true; }
    void startOrPause() override {}
    void abort() override {}
    void setTuning(const Tuning&) override {}
    void setChannel(const QString&, double) override {}

private:
    CellUpdate take() override { return {status_, {}, Rows(1)}; }

    CellStatus status_;
};

} // namespace

class HillAheadTest : public QObject {
    Q_OBJECT

private slots:
    void aSlowDriverStillHasTheHillAhead() {
        CellOnARoute cell(ChannelKind::Run);
        DriveView view(cell);
        view.show();
        cell.driveTo(65, 0.455);
        QCOMPARE(view.hill().hereText(), "0 %");
        QCOMPARE(view.hill().nextText(SpeedUnit::Kmh), "+4 % in 50 m");
        QVERIFY(view.parts().plot.bottom() < view.parts().hill.top());
        QVERIFY(!view.grab().isNull());
        cell.driveTo(170, 1.6);
        QCOMPARE(view.hill().hereText(), "-2 %");
        QCOMPARE(view.hill().nextText(SpeedUnit::Kmh), "");
    }

    void aBenchsOwnDistanceIsNotTakenForThePlace() {
        CellOnARoute cell(ChannelKind::Input);
        HillAhead hill;
        cell.driveTo(65, 48'000);
        hill.follow(cell, 65);
        QCOMPARE(hill.placeM(), 600);
    }

    void aPlainCycleKeepsItsRoom() { QVERIFY(!HillAhead::wantedFor(loadProfile("wltc-3b"))); }
};

DYNOAID_TEST(HillAheadTest)

} // namespace dynoaid

#include "hill_ahead_test.moc"
