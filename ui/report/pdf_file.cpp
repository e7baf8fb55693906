#include "ui/report/pdf_file.h"

#include "core/analysis/run_export.h"
#include "core/base/output_file.h"

#include <QBuffer>
#include <QCoreApplication>
#include <QPdfWriter>

namespace dynoaid {

void writePdf(const QString& file, const QString& title, const QStringList& footer,
              const std::function<void(Pages&)>& write) {
    refuseRunAsOutput(file);
    const QString program = QString("dynoaid %1").arg(QCoreApplication::applicationVersion()).trimmed();
    QByteArray bytes;
    int total = 0;
    for (int pass = 0; pass < 2; ++pass) {
        QBuffer buffer(&bytes);
        buffer.open(QIODevice::WriteOnly | QIODevice::Truncate);
        QPdfWriter writer(&buffer);
        writer.setTitle(title);
        writer.setCreator(program);
        writer.setResolution(Pages::kDotsPerInch);
        writer.setPageLayout(
            {QPageSize(QPageSize::A4), QPageLayout::Portrait, {20, 15, 15, 12}, QPageLayout::Millimeter});
        Pages pages(writer, (footer + QStringList{program}).join(" · "), total);
        write(pages);
        total = pages.count();
    }
    OutputFile output(file);
    output.write(bytes);
    output.commit();
}

} // namespace dynoaid
