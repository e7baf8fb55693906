#include "ui/profiles/wait_for_file.h"

#include "ui/widgets/common.h"

#include <QFileInfo>
#include <QProgressDialog>
#include <QTimer>

namespace dynoaid {

bool waitUntilRead(QWidget* parent, const QString& file,
                   const std::function<bool(std::chrono::milliseconds)>& readyWithin) {
    constexpr std::chrono::milliseconds kUnnoticed(300), kLookEvery(30);
    if (readyWithin(kUnnoticed))
        return true;
    QProgressDialog bar(parent);
    bar.setWindowTitle("dynoaid");
    bar.setLabel(makeLabel(QObject::tr("Reading %1").arg(QFileInfo(file).fileName())));
    bar.setRange(0, 0);
    QObject::connect(&bar, &QProgressDialog::canceled, &bar, &QDialog::reject);
    QTimer timer;
    QObject::connect(&timer, &QTimer::timeout, &bar, [&] {
        if (readyWithin({}))
            bar.accept();
    });
    timer.start(kLookEvery);
    return bar.exec() == QDialog::Accepted;
}

} // namespace dynoaid
