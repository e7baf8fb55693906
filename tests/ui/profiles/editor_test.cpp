#include "core/vehicle/vehicle_folder.h"
#include "tests/support/test.h"
#include "ui/profiles/handle_plot.h"
#include "ui/profiles/profile_memory.h"
#include "ui/profiles/profile_picker.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QTableView>

namespace dynoaid {
namespace {

/// The picker, and the editor that one of its menu's entries opens.
struct Editing {
    explicit Editing(const char* entry, const QString& selected = "nedc") : picker(selected) {
        QObject::connect(&picker, &ProfilePicker::chosen, &picker, [this](const Profile& chosen) { profile = chosen; });
        picker.show();
        act(entry);
    }

    template <class Widget>
    Widget* get(const char* name = nullptr) const {
        return picker.findChild<Widget*>(name);
    }
    void act(const char* name) const { get<QAction>(name)->trigger(); }
    QTableView* table() const { return get<QTableView>("draftTable"); }
    QWidget* cellEditor() const { return table()->indexWidget(table()->currentIndex()); }
    QString figures() const { return get<QLabel>("draftFigures")->text(); }
    QString remark() const { return get<QListWidget>("draftRemarks")->item(0)->text(); }
    QString cell(int row, int column) const { return table()->model()->index(row, column).data().toString(); }

    /// Into the cell that is open, and then Enter.
    void type(const QString& text) const {
        QTest::keyClicks(cellEditor(), text);
        QTest::keyClick(cellEditor(), Qt::Key_Return);
        QCoreApplication::processEvents();
    }
    void answerWithFile(const QString& file) const {
        auto* dialog = get<QFileDialog>();
        QVERIFY(dialog);
        dialog->hide();
        emit dialog->fileSelected(file);
    }

    ProfilePicker picker;
    Profile profile;
};

} // namespace

class EditorTest : public QObject {
    Q_OBJECT

private slots:
    void init() {
        QSettings().clear();
        setOwnProfileFolder(test::scratchPath("own"));
    }

    void aTraceIsTypedSavedAndChosen() {
        Editing editing("newTrace");
        editing.act("addRamp");
        editing.type("50");
        editing.act("addHold");
        editing.type("2 min");
        editing.act("addAcceleration");
        editing.type("86");
        QCOMPARE(editing.cell(1, 1) + ", " + editing.cell(2, 2), "50, 10 s");
        editing.get<QLineEdit>("draftTitle")->setText("Town");
        editing.get<QPushButton>("useDraft")->click();
        QCOMPARE(editing.get<QFileDialog>()->selectedFiles(), {ownProfileFolder() + "/Town.csv"});
        editing.answerWithFile(ownProfileFolder() + "/Town.csv");
        QTRY_COMPARE(editing.profile.title, "Town");
        QCOMPARE(editing.profile.flattened().timeS, (std::vector{0.0, 15.0, 135.0, 145.0}));
        QCOMPARE(editing.profile.maxSpeedKmh(), 86);
    }

    void itWarnsKeyByKeyAndEscapeTakesThatBack() {
        Editing editing("newTrace");
        editing.act("addRamp");
        QTest::keyClicks(editing.cellEditor(), "240");
        VERIFY_CONTAINS(editing.remark(), "Row 1: 4.4 m/s²");
        VERIFY_CONTAINS(editing.figures(), "240.0 km/h");
        QTest::keyClick(editing.cellEditor(), Qt::Key_Escape);
        VERIFY_CONTAINS(editing.remark(), "Nothing speaks against");
        VERIFY_CONTAINS(editing.figures(), "50.0 km/h");
    }

    void aDragAndAPasteAreEachOneStepToUndo() {
        Editing editing("newTrace");
        QApplication::clipboard()->setText("0\t0\n20\t40\n50\t40\n70\t0\n");
        editing.act("pasteCells");
        const QString pasted = editing.figures();
        QCOMPARE(pasted, "1:10 min · 0.56 km · up to 40.0 km/h");
        QCoreApplication::processEvents();
        auto* plot = editing.get<HandlePlot>("draftPlot");
        const QPoint from = plot->pixelOf({50, 40}).toPoint(), to = plot->pixelOf({60, 45}).toPoint();
        QTest::mousePress(plot, Qt::LeftButton, {}, from);
        QTest::mouseMove(plot, (from + to) / 2);
        QTest::mouseRelease(plot, Qt::LeftButton, {}, to);
        QCOMPARE(editing.cell(0, 1) + ", " + editing.cell(1, 2), "45, 40 s");
        editing.act("undo");
        QCOMPARE(editing.figures(), pasted);
        editing.act("undo");
        QCOMPARE(editing.table()->model()->rowCount(), 0);
        editing.act("redo");
        QCOMPARE(editing.figures(), pasted);
    }

    void rowsAreRepeatedMovedCopiedAndDeleted() {
        Editing editing("newTrace");
        editing.act("addRamp");
        editing.act("addRamp");
        editing.type("0");
        QTest::keyClick(editing.table(), Qt::Key_Up, Qt::ShiftModifier);
        editing.act("addRepeat");
        editing.type("3");
        VERIFY_CONTAINS(editing.figures(), "1:30 min");
        editing.table()->selectRow(2);
        editing.act("moveDown");
        VERIFY_CONTAINS(editing.figures(), "1:00 min");
        editing.act("copyCells");
        editing.act("pasteCells");
        VERIFY_CONTAINS(editing.figures(), "1:15 min");
        editing.table()->selectRow(0);
        editing.act("deleteRows");
        VERIFY_CONTAINS(editing.remark(), "Row 2: no repeat begins");
        editing.get<QPushButton>("saveDraft")->click();
        VERIFY_CONTAINS(editing.get<QMessageBox>()->text(), "In row 2");
    }

    void changesAreNotLostUnasked() {
        Editing editing("editSelected", "us06");
        QCOMPARE(editing.figures(), "10:00 min · 8.01 mi · up to 80.3 mph");
        editing.act("addHold");
        auto* editor = editing.get<QDialog>("profileEditor");
        editor->close();
        QVERIFY(editor->isVisible());
        editing.get<QPushButton>("discardDraft")->click();
        QVERIFY(!editor->isVisible());
    }

    void aTestIsPutTogether() {
        Editing editing("newTest");
        QApplication::clipboard()->setText("profile\trole\nhwfet\tpreconditioning\n");
        editing.act("pasteCells");
        editing.act("addHold");
        editing.type("Straps");
        editing.act("addConstantSpeed");
        editing.get<QPushButton>("useDraft")->click();
        editing.answerWithFile(test::scratchPath("day.csv"));
        QTRY_COMPARE(editing.profile.steps.size(), 3);
        QCOMPARE(editing.profile.steps[0].role, Role::Preconditioning);
        QCOMPARE(editing.profile.holds.at(0).text, "Straps");
        QCOMPARE(editing.profile.speedAt(765 + 300), 100);
    }

    void aSpeedIsHeldForADistanceAndTheVehiclesCycleRepeatedUntilTheBreakOff() {
        Vehicle car = requireVehicle("example-battery-car");
        saveVehicle(car);
        ProfilePicker picker("nedc");
        picker.findChild<QComboBox*>("vehicleName")->setCurrentText(car.name);
        picker.findChild<QAction*>("newTest")->trigger();
        const auto remark = [&] { return picker.findChild<QListWidget*>("draftRemarks")->item(0)->text(); };
        QAbstractItemModel* rows = picker.findChild<QTableView*>("draftTable")->model();
        for (int row = 0; row < 2; ++row)
            picker.findChild<QAction*>("addConstantSpeed")->trigger();
        VERIFY_CONTAINS(remark(), "Nothing speaks against");
        rows->setData(rows->index(0, 2), "50 km");
        rows->setData(rows->index(1, 0), "wltc");
        rows->setData(rows->index(1, 2), "break-off");
        VERIFY_CONTAINS(remark(), "Nothing speaks against");
        QCOMPARE(picker.findChild<QLabel*>("draftFigures")->text(), "Until the break-off · up to 131.3 km/h");
    }

    void aStretchOfALogIsTrimmedIntoTheEditor() {
        Editing editing("editStretch");
        editing.answerWithFile(
            test::writeFile("trip.csv", "time_s,speed_kmh\n100,0\n101,0\n102,-\n103,0\n113,36\n133,36\n143,0\n"));
        QTRY_VERIFY(editing.get<QDialog>("stretchDialog"));
        editing.get<QDoubleSpinBox>("stretchFrom")->setValue(15);
        editing.get<QDoubleSpinBox>("stretchTo")->setValue(25);
        editing.get<QPushButton>("takeStretch")->click();
        QCOMPARE(editing.figures(), "0:30 min · 0.20 km · up to 36.0 km/h");
        QCOMPARE(editing.table()->model()->rowCount(), 3);
    }
};

DYNOAID_TEST(EditorTest)

} // namespace dynoaid

#include "editor_test.moc"
