#include "core/tuning/make_filter.h"
#include "core/tuning/published.h"
#include "tests/core/filter/drives.h"
#include "tests/support/test.h"
#include "ui/tuning/named_tunings.h"
#include "ui/tuning/trace_chart.h"
#include "ui/tuning/tuning_screen.h"

#include <QCheckBox>
#include <QComboBox>
#include <QInputDialog>
#include <QLabel>
#include <QLineSeries>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QSignalSpy>
#include <QSlider>

namespace dynoaid {

constexpr int kPatienceMs = 60'000;

/// A cell that plays a drive through a filter, has one setting, and whose time the test moves.
class PlayedCell : public Cell {
public:
    PlayedCell() {
        Channel fan{"fan", "%"};
        fan.kind = ChannelKind::Setting;
        fan.minimum = 0;
        fan.maximum = 100;
        adoptChannels({fan});
    }

    void play(double untilS) {
        for (; log.timeS[row_] < untilS; ++row_) {
            filter_->step(inputAt(log, row_));
            drive_.push_back(
                {{.timeS = log.timeS[row_], .running = false, .rawKmh = log.rawKmh[row_]}, filter_->estimate()});
        }
        refresh();
    }

    double nowS() const override { return log.timeS[row_]; }
    bool simulated() const override { return true; }
    void startOrPause() override {}
    void abort() override {}
    void setTuning(const Tuning& next) override {
        filter_ = makeFilter(next, filter_.get());
        tuning = next;
    }
    void setChannel(const QString&, double value) override {
        if (value > 100)
            throw InputError("fan must be from 0 to 100");
        fanPct = value;
    }

    const SpeedLog log = drives::record(drives::drive(drives::petrolCar(), 30, 1), {0.02, 0.5, false}, 1);
    Tuning tuning;
    double fanPct = 20;

private:
    CellUpdate take() override {
        Sample fan;
        fan.value = fanPct;
        fan.quality = Quality::Good;
        return {{.tuning = tuning, .samples = {fan}}, std::exchange(drive_, {}), Rows(1)};
    }

    std::unique_ptr<Filter> filter_ = makeFilter({});
    std::vector<DriveSample> drive_;
    size_t row_ = 0;
};

#define WAIT_FOR(condition) QTRY_VERIFY_WITH_TIMEOUT((cell_->refresh(), (condition)), kPatienceMs)

class TuningScreenTest : public QObject {
    Q_OBJECT

    std::unique_ptr<PlayedCell> cell_;
    std::unique_ptr<TuningScreen> screen_;

    template <typename Widget>
    Widget* find(const QString& name = {}) const {
        return screen_->findChild<Widget*>(name);
    }
    QString textOf(const QString& label) const { return find<QLabel>(label)->text(); }
    double figure(const QString& label) const { return textOf(label).section(' ', 0, 0).toDouble(); }
    QList<QPointF> line(const QString& name) const {
        return find<TraceChart>("speedChart")->chart()->findChild<QLineSeries*>(name)->points();
    }
    void type(const QString& field, const QString& text) const {
        find<QLineEdit>(field)->selectAll();
        QTest::keyClicks(find<QLineEdit>(field), text);
        QTest::keyClick(find<QLineEdit>(field), Qt::Key_Return);
    }
    void choose(const QString& list, const QString& text) const {
        auto* box = find<QComboBox>(list);
        box->setCurrentIndex(box->findText(text));
        emit box->activated(box->currentIndex());
    }

private slots:
    void init() {
        QSettings().clear();
        cell_ = std::make_unique<PlayedCell>();
        screen_ = std::make_unique<TuningScreen>(*cell_);
        screen_->resize(1280, 660);
        screen_->show();
        cell_->play(20);
        WAIT_FOR(!line("filtered").empty());
    }

    void cleanup() { screen_.reset(); }

    void theSlidersShowWhatIsLearntUntilTheyAreMoved() {
        VERIFY_NEAR(find<QLineEdit>("rValue")->text().toDouble(), cell_->recent().back().estimate.r, 0.006);
        QTest::keyClick(find<QSlider>("rSlider"), Qt::Key_PageUp);
        VERIFY_NEAR(cell_->tuning.r.value_or(0), 2.5, 0.8);
        QVERIFY(!cell_->tuning.q && !find<QCheckBox>("rLearn")->isChecked());
        find<QCheckBox>("rLearn")->click();
        QCOMPARE(cell_->tuning, Tuning());
    }

    void aBadValueIsRefusedByNameAndChangesNothing() {
        type("qValue", "0,5");
        QCOMPARE(cell_->tuning.q, 0.5);
        for (const auto& [field, typed, message] : {std::tuple{"rValue", "0", "R is 0, but must be more than 0"},
                                                    {"qValue", "-1", "Q is -1"},
                                                    {"qValue", "nan", "Q must be a number"},
                                                    {"qValue", "1,000", "Q must be a number"}}) {
            type(field, typed);
            VERIFY_CONTAINS(textOf("tuningNotice"), message);
            QCOMPARE(cell_->tuning, Tuning{.q = 0.5});
        }
        QCOMPARE(find<QLineEdit>("qValue")->text(), "0.5");
    }

    void aPresetShowsItsLagAndAutoTuneMendsIt() {
        for (const PublishedTuning& published : {kPublishedTunings[5], kPublishedTunings[0]}) {
            choose("namedTuning", QString("Classic, published for %1 ms").arg(published.pollMs));
            QCOMPARE(cell_->tuning, published.tuning());
        }
        WAIT_FOR(figure("lagFigure") > 500);
        VERIFY_CONTAINS(textOf("tuningHint"), "Raise Q");
        VERIFY_NEAR(figure("noiseFigure"), 0.5, 0.06);
        find<QPushButton>("autoTune")->click();
        WAIT_FOR(figure("lagFigure") < 150);
        QCOMPARE(cell_->tuning.kind, FilterKind::Classic);
        VERIFY_NEAR(cell_->tuning.r.value_or(0), 0.25, 0.06);
    }

    void aSecondFilterIsOverlaid() {
        QVERIFY(line("compared").empty());
        choose("compareWith", "Classic, published for 20 ms");
        WAIT_FOR(!line("compared").empty() && figure("lagCompared") > 150);
        QCOMPARE(cell_->tuning, Tuning());
    }

    void aFrozenStretchStaysAndIsRefiltered() {
        find<QPushButton>("freeze")->click();
        WAIT_FOR(line("raw").back().x() == 0);
        const auto raw = line("raw");
        const auto filtered = line("filtered");
        cell_->play(25);
        type("rValue", "100");
        WAIT_FOR(line("filtered") != filtered);
        QCOMPARE(line("raw"), raw);
        find<QPushButton>("freeze")->click();
        WAIT_FOR(line("raw") != raw);
    }

    void aRecordingOpensAndABrokenOneLeavesIt() {
        screen_->openRecording(test::writeFile("log.csv", "time_s,raw_speed_kmh\n0,70\n1,70\n2,70\n"));
        WAIT_FOR(textOf("tuningSource") == "log.csv" && line("raw").back().y() == 70);
        screen_->setUnit(SpeedUnit::Mph);
        WAIT_FOR(std::abs(line("raw").back().y() - 43.5) < 0.01);
        screen_->openRecording(test::writeFile("broken.csv", "time_s,raw_speed_kmh\n0,1\n2,1\n1,1\n"));
        WAIT_FOR(find<QMessageBox>());
        VERIFY_CONTAINS(find<QMessageBox>()->text(), "line 4");
        QCOMPARE(textOf("tuningSource"), "log.csv");
    }

    void aTuningIsSavedByNameAndDeleted() {
        choose("filterKind", "Kinematic");
        type("qValue", "0.02");
        const Tuning tuning = cell_->tuning;
        find<QPushButton>("saveTuning")->click();
        find<QInputDialog>()->setTextValue("<b>Cell 2</b>");
        find<QInputDialog>()->accept();

        cell_->setTuning({});
        cell_->refresh();
        screen_ = std::make_unique<TuningScreen>(*cell_);
        choose("namedTuning", "<b>Cell 2</b>");
        QCOMPARE(cell_->tuning, tuning);
        find<QPushButton>("deleteTuning")->click();
        find<QMessageBox>()->button(QMessageBox::Yes)->click();
        QVERIFY(!namedTunings().back().saved);
        VERIFY_CONTAINS(test::errorOf([] { saveTuning("Kinematic, default", {}); }), "built-in");
    }

    void tuningsAsVersionOneStoresThemAreRead() {
        QSettings().setValue("tuning/saved",
                             QVariantMap{{"Bad", QVariantMap{{"filter", "classic"}, {"r", -1}}},
                                         {"Old", QVariantMap{{"filter", "kinematic"}, {"order", 1}, {"q", 0.5}}}});
        QCOMPARE(std::ranges::count_if(namedTunings(), &NamedTuning::saved), 1);
        QCOMPARE(namedTunings().back().tuning, (Tuning{.kind = FilterKind::Kinematic, .q = 0.5, .order = 1}));
    }

    void aChannelThatAPersonSetsIsASlider() {
        WAIT_FOR(find<QLineEdit>("setting.fanValue")->text() == "20");
        QTest::keyClick(find<QSlider>("setting.fanSlider"), Qt::Key_End);
        QCOMPARE(cell_->fanPct, 100.0);
        type("setting.fanValue", "101");
        VERIFY_CONTAINS(textOf("tuningNotice"), "from 0 to 100");
        cell_->fanPct = 35;
        WAIT_FOR(find<QLineEdit>("setting.fanValue")->text() == "35");
    }

    void aLockedScreenTunesOnlyWhatIsFrozen() {
        screen_->setLocked("Tune at the cell");
        WAIT_FOR(!find<QSlider>("qSlider")->isEnabled());
        QCOMPARE(textOf("tuningNotice"), "Tune at the cell");
        find<QPushButton>("freeze")->click();
        WAIT_FOR(find<QSlider>("qSlider")->isEnabled());
        type("qValue", "3");
        QCOMPARE(find<QLineEdit>("qValue")->text(), "3");
        QCOMPARE(cell_->tuning, Tuning());
    }

    void theChartsFollowTheWindowAndLineUp() {
        const auto charts = screen_->findChildren<TraceChart*>();
        const auto plot = [&](int index) { return charts[index]->chart()->plotArea(); };
        for (const int width : {1700, 1000}) {
            screen_->resize(width, 660);
            WAIT_FOR(std::abs(plot(0).right() - (width - 420)) < 30 && std::abs(plot(0).left() - plot(1).left()) < 1.5);
        }
    }

    void oneSwitchAsksForTheUnfilteredCursor() {
        const QSignalSpy toggled(screen_.get(), &TuningScreen::rawCursorToggled);
        find<QCheckBox>("rawCursor")->click();
        QCOMPARE(toggled.value(0), QVariantList{true});
    }
};

DYNOAID_TEST(TuningScreenTest)

} // namespace dynoaid

#include "tuning_screen_test.moc"
