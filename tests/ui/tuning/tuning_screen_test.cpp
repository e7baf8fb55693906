#include "core/tuning/lag_watch.h"
#include "core/tuning/published.h"
#include "tests/support/test.h"
#include "tests/ui/tuning/played_cell.h"
#include "ui/tuning/named_tunings.h"
#include "ui/tuning/trace_chart.h"
#include "ui/tuning/tuning_map.h"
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
#include <QValueAxis>

namespace dynoaid {

#define WAIT_FOR(condition) QTRY_VERIFY((cell_->refresh(), (condition)))

class TuningScreenTest : public QObject {
    Q_OBJECT

    std::unique_ptr<PlayedCell> cell_;
    std::unique_ptr<TuningScreen> screen_;

    template <typename Widget>
    Widget* find(const QString& name = {}) const {
        return screen_->findChild<Widget*>(name);
    }
    QString textOf(const QString& label) const { return find<QLabel>(label)->text(); }
    /// A lag is in ms.
    double figure(const QString& label) const {
        return textOf(label).section(' ', 0, 0).toDouble() * (textOf(label).endsWith(" s") ? 1000 : 1);
    }
    QList<QPointF> line(const QString& name) const {
        return find<TraceChart>(name == "difference" ? "differenceChart" : "speedChart")
            ->chart()
            ->findChild<QLineSeries*>(name)
            ->points();
    }
    void type(const QString& field, const QString& text) const {
        find<QLineEdit>(field)->selectAll();
        QTest::keyClicks(find<QLineEdit>(field), text);
        QTest::keyClick(find<QLineEdit>(field), Qt::Key_Return);
    }
    void click(const QString& button) const { find<QAbstractButton>(button)->click(); }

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
                                                    {"qValue", "1,000", "Q is unclear"}}) {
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
        VERIFY_CONTAINS(textOf("tuningHint"), "towards quick");
        VERIFY_NEAR(figure("noiseFigure"), 0.5, 0.06);
        find<QPushButton>("autoTune")->click();
        WAIT_FOR(figure("lagFigure") < 150);
        QCOMPARE(cell_->tuning.kind, FilterKind::Classic);
        VERIFY_NEAR(cell_->tuning.r.value_or(0), 0.25, 0.06);
        VERIFY_CONTAINS(textOf("tuningNotice"), "Before: classic, Q 1e-6,");
        QCOMPARE(find<QComboBox>("compareWith")->currentIndex(), -1);
        QVERIFY(figure("lagCompared") > 500 && !line("compared").empty());
        click("undoTuning");
        QCOMPARE(cell_->tuning, kPublishedTunings[0].tuning());
    }

    void theDriverIsWarnedOfTheLagThatIsShown() {
        LagWatch watch;
        QObject listener;
        connect(screen_.get(), &TuningScreen::lagShown, &listener,
                [&](const Tuning& tuning, double lagS) { watch.setMeasured(tuning, lagS); });
        choose("filterKind", "Classic");
        type("qValue", "1e-8");
        WAIT_FOR(figure("lagFigure") > 1500);
        VERIFY_CONTAINS(watch.warning(cell_->tuning, 0.02), "lags by " + textOf("lagFigure"));
        VERIFY_CONTAINS(textOf("tuningHint"), "lags by " + textOf("lagFigure"));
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

    void anExperimentReachesTheDriverOnlyWhenItIsApplied() {
        click("freeze");
        QVERIFY(!find<QPushButton>("applyTuning")->isEnabled() && !find<QSlider>("setting.fanSlider")->isEnabled());
        type("qValue", "3");
        click("revertTuning");
        QVERIFY(find<QCheckBox>("qLearn")->isChecked());
        click("undoTuning");
        click("freeze");
        QCOMPARE(cell_->tuning, Tuning());
        QVERIFY(find<QCheckBox>("qLearn")->isChecked() && !find<QPushButton>("applyTuning")->isVisible());
        VERIFY_CONTAINS(textOf("tuningNotice"), "not applied");

        click("freeze");
        click("undoTuning");
        click("applyTuning");
        QCOMPARE(cell_->tuning, Tuning{.q = 3});
        click("freeze");
        click("undoTuning");
        QCOMPARE(cell_->tuning, Tuning());
    }

    void aDragIsOneChangeWithOneMark() {
        LiveTrail trail;
        trail.follow(*cell_);
        auto* slider = find<QSlider>("qSlider");
        slider->setSliderDown(true);
        for (const int position : {90, 95, 100}) {
            slider->setValue(position);
            cell_->play(cell_->nowS() + 0.1);
            trail.follow(*cell_);
        }
        slider->setSliderDown(false);
        QCOMPARE(trail.marks().size(), size_t(1));
        QCOMPARE(trail.marks()[0].text, "Q 10");
        click("undoTuning");
        QCOMPARE(cell_->tuning, Tuning());
        QVERIFY(!find<QPushButton>("undoTuning")->isEnabled());
    }

    void theDifferenceShowsTheErrorAndLockedAxesStay() {
        const auto axis = [this] {
            return qobject_cast<QValueAxis*>(find<TraceChart>("differenceChart")->chart()->axes(Qt::Vertical).front());
        };
        const auto furthest = [this] {
            double kmh = 0;
            for (const QPointF point : line("difference"))
                kmh = std::max(kmh, std::abs(point.y()));
            return kmh;
        };
        click("freeze");
        WAIT_FOR(line("raw").back().x() == 0 && furthest() < 1);
        click("lockAxes");
        const double reach = axis()->max();
        choose("filterKind", "Classic");
        type("qValue", "1e-8");
        WAIT_FOR(furthest() > 2 && figure("errorFigure") > 2 && figure("lagFigure") > 1000);
        QCOMPARE(axis()->max(), reach);
        click("lockAxes");
        WAIT_FOR(axis()->max() >= furthest() && axis()->max() > reach);
    }

    void thePointerReadsValues() {
        screen_->openRecording(test::writeFile("log.csv", "time_s,raw_speed_kmh\n0,70\n1,71\n2,70\n"));
        WAIT_FOR(line("raw").back().y() == 70);
        emit find<TraceChart>("differenceChart")->pointedAt(1.2);
        QCOMPARE(find<TraceChart>("speedChart")->reading().mid(0, 2), (QStringList{"1.20 s", "Raw speed: 71.00"}));
        QTest::keyClick(find<TraceChart>("speedChart"), Qt::Key_Left, Qt::ShiftModifier);
        QCOMPARE(find<TraceChart>("differenceChart")->reading().value(0), "1.10 s");
    }

    void aDotOnTheMapCanBeChosen() {
        auto* map = find<TuningMap>();
        const auto survey = std::make_shared<Survey>(Stretch({}, 0), Tuning());
        const Trial trial{kPublishedTunings[0].tuning(), {.lagS = 0.3, .trembleKmh = 0.03}};
        survey->byKind[0].push_back(trial);
        map->showSurvey(survey, {}, {});
        QTest::mouseClick(map, Qt::LeftButton, {}, map->placeOf(trial.figures).value_or(QPointF()).toPoint());
        QCOMPARE(cell_->tuning, trial.tuning);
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
        QVERIFY(!find<QPushButton>("applyTuning")->isEnabled());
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
