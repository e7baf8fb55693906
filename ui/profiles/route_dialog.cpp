#include "ui/profiles/route_dialog.h"

#include "core/base/error.h"
#include "core/profile/route.h"
#include "ui/profiles/profile_memory.h"
#include "ui/profiles/profile_picture.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"
#include "ui/widgets/number_edit.h"

#include <QDialog>
#include <QFileInfo>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include <memory>

namespace dynoaid {
namespace {

class RouteDialog : public QDialog {
public:
    RouteDialog(QString file, ProfileContext context, QWidget* parent)
        : QDialog(parent), file_(std::move(file)), context_(std::move(context)), accel_(new NumberBox),
          plot_(new PlotWidget), grade_(new PlotWidget), figures_(makeLabel()),
          use_(makeButton(QObject::tr("&Use it"), "useRoute", {})) {
        setObjectName("routeDialog");
        setWindowTitle(QObject::tr("How to drive %1").arg(QFileInfo(file_).fileName()));
        accel_->setObjectName("accel");
        accel_->setRange(kLeastRouteMps2, kMostRouteMps2);
        accel_->setSingleStep(0.1);
        accel_->setSuffix(QObject::tr(" m/s²"));
        accel_->setValue(rememberedAccel(file_).value_or(kUsualRouteMps2));
        accel_->selectAll();
        figures_->setObjectName("routeFigures");
        figures_->setWordWrap(true);
        plot_->setInteractive(false);
        grade_->setObjectName("routeGrade");
        grade_->setInteractive(false);
        layOut();
        connect(accel_, &QDoubleSpinBox::valueChanged, this, [this] { preview(); });
        preview();
    }

    double accelMps2() const { return accel_->value(); }

private:
    void layOut() {
        QLabel* intro =
            makeLabel(QObject::tr("This route gives the speed against distance. It is driven from rest to rest, "
                                  "speeding up and braking at the acceleration below. Choose one that the vehicle can "
                                  "hold at its highest speed and on its steepest hill."));
        intro->setWordWrap(true);
        auto* label = new QLabel(QObject::tr("&Acceleration"));
        label->setBuddy(accel_);
        auto* cancel = makeButton(QObject::tr("Cancel"), "cancel", {});
        connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
        connect(use_, &QPushButton::clicked, this, &QDialog::accept);
        theme::setRole(use_, theme::Role::Primary);
        auto* row = new QHBoxLayout;
        row->setSpacing(8);
        row->addWidget(label);
        row->addWidget(accel_);
        row->addStretch();
        row->addWidget(cancel);
        row->addWidget(use_);
        auto* layout = new QVBoxLayout(this);
        layout->setSpacing(12);
        layout->addWidget(intro);
        layout->addWidget(plot_, 5);
        layout->addWidget(grade_, 2);
        grade_->hide();
        layout->addWidget(figures_);
        layout->addLayout(row);
        use_->setDefault(true);
        accel_->setFocus();
        resize(820, 600);
    }

    void preview() {
        struct Preview {
            Plot plot;
            Plot grade;
            QString figures;
        };
        const auto made = std::make_shared<Preview>();
        context_.accelMps2 = accelMps2();
        const auto work = [made, file = file_, context = context_](const ReportProgress&) {
            try {
                const Profile profile = loadProfile(file, rememberedAnswers(file), context);
                *made = {profilePlot(profile), gradePlot(profile), profileFigures(profile)};
            } catch (const InputError& error) {
                made->figures = error.message();
            }
        };
        if (cancelPreview_)
            cancelPreview_();
        cancelPreview_ = runUnseen(this, work, [this, made] {
            plot_->setPlot(made->plot);
            grade_->setPlot(made->grade);
            grade_->setVisible(!made->grade.series.empty());
            figures_->setText(made->figures);
        });
    }

    QString file_;
    ProfileContext context_;
    NumberBox* accel_;
    PlotWidget* plot_;
    PlotWidget* grade_;
    QLabel* figures_;
    QPushButton* use_;
    std::function<void()> cancelPreview_;
};

} // namespace

bool askAboutRoute(QWidget* parent, const QString& file, const ProfileContext& context) {
    RouteDialog dialog(file, context, parent);
    if (dialog.exec() != QDialog::Accepted)
        return false;
    rememberAccel(file, dialog.accelMps2());
    return true;
}

} // namespace dynoaid
