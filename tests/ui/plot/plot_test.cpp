#include "core/profile/library.h"
#include "tests/support/test.h"
#include "ui/plot/plot.h"

#include <QPainter>

#include <rapidcheck.h>

#include <numeric>
#include <span>

namespace dynoaid {

class PlotTest : public QObject {
    Q_OBJECT

    static PlotData counted(std::vector<double> y) {
        std::vector<double> x(y.size());
        std::iota(x.begin(), x.end(), 0.0);
        return {x, std::move(y)};
    }

private slots:
    void theExtremesOfAnyStretchAreThoseOfItsPoints() {
        QVERIFY(rc::check([] {
            const auto count = *rc::gen::inRange<size_t>(1, 2000);
            const PlotData data =
                counted(*rc::gen::container<std::vector<double>>(count, rc::gen::arbitrary<double>()));
            const auto begin = *rc::gen::inRange<size_t>(0, count);
            const auto end = *rc::gen::inRange<size_t>(begin + 1, count + 1);
            const auto [least, most] = std::ranges::minmax(std::span(data.y()).subspan(begin, end - begin));
            RC_ASSERT(data.yExtent(begin, end) == PlotRange({least, most}));
        }));
    }

    void oneSampleAmongManyStillShows() {
        std::vector<double> y(300'000);
        y[123'456] = 1;
        PlotWidget widget;
        widget.setPlot({.series = {{{}, Qt::red, counted(y), 2}}, .axes = false});
        const QImage image = widget.grab().toImage();
        int red = 0;
        for (int x = 0; x < image.width(); ++x)
            red += image.pixelColor(x, image.height() / 4).red() > 200 ? 1 : 0;
        QVERIFY(red >= 1 && red <= 4);
    }

    void everyBuiltInCycleIsASmoothLine() {
        for (const QString& name : builtInProfileNames()) {
            const Cycle cycle = loadProfile(name).flattened();
            QImage image(600, 450, QImage::Format_Alpha8);
            image.fill(0);
            QPainter painter(&image);
            paintPlot(painter, image.rect(), {.series = {{.data = {cycle.timeS, cycle.speedKmh}}}, .axes = false},
                      {.canvas = Qt::transparent});
            const std::span pixels(image.constBits(), size_t(image.sizeInBytes()));
            QVERIFY2(std::ranges::any_of(pixels, [](uchar alpha) { return alpha > 0 && alpha < 255; }),
                     qPrintable(name));
        }
    }

    void keysZoomAndPanWithinTheWholeAndALinkedPlotFollows() {
        PlotWidget first;
        PlotWidget second;
        for (PlotWidget* widget : {&first, &second})
            widget->setPlot({.series = {{.data = counted(std::vector<double>(141))}}});
        first.linkX(&second);
        QTest::keyClick(&first, Qt::Key_Plus);
        QCOMPARE(second.xRange().span(), 100.0);
        for (int i = 0; i < 5; ++i)
            QTest::keyClick(&second, Qt::Key_Right);
        QCOMPARE(first.xRange().max, 140.0);
        QTest::keyClick(&first, Qt::Key_Home);
        QVERIFY(!second.zoomed());
    }
};

DYNOAID_TEST(PlotTest)

} // namespace dynoaid

#include "plot_test.moc"
