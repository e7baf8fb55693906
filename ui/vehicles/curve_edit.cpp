#include "ui/vehicles/curve_edit.h"

#include "core/base/typed_number.h"
#include "core/gears/full_load_table.h"
#include "core/table/read_table.h"
#include "ui/widgets/common.h"

#include <QFileInfo>
#include <QMimeData>
#include <QRegularExpression>
#include <QTimer>
#include <QUrl>

#include <algorithm>

namespace dynoaid {
namespace {

constexpr qint64 kMostCurveBytes = 2 << 20;

QString droppedFileOf(const QMimeData* source) {
    return source->urls().value(0).toLocalFile();
}

void refuseLargeCurve(const QString& name, qint64 bytes) {
    if (bytes > kMostCurveBytes)
        throw InputError(name, CurveEdit::tr("it is far too long for a full-load curve"));
}

QString curveText(const std::vector<FullLoadPoint>& curve) {
    const bool margins = std::ranges::any_of(curve, [](const FullLoadPoint& point) { return point.marginPct != 0; });
    QString text = curve.empty() ? "" : margins ? "rpm\tkW\tmargin %\n" : "rpm\tkW\n";
    for (const FullLoadPoint& point : curve)
        text += numberText(point.rpm) + '\t' + numberText(point.powerKw) +
                (margins ? '\t' + numberText(point.marginPct) : QString()) + '\n';
    return text;
}

} // namespace

CurveEdit::CurveEdit(QWidget* parent) : QPlainTextEdit(parent) {
    setTabChangesFocus(true);
    setLineWrapMode(NoWrap);
    setPlaceholderText(
        tr("Paste two columns, rpm and kW, or drop a file here. With a header, hp, PS and Nm will do too."));
}

std::vector<FullLoadPoint> CurveEdit::curve() const {
    // A row that is typed has spaces, since Tab goes to the next field.
    QStringList rows = toPlainText().split('\n');
    if (rows.join(QString()).trimmed().isEmpty())
        return {};
    static const QRegularExpression kTypedRow(R"(^\s*\d[\d.,]*( +[\d.,]+){1,2}\s*$)");
    const bool tabbed = toPlainText().contains('\t');
    for (QString& row : rows)
        row = tabbed && row.contains(kTypedRow) ? row.simplified().replace(' ', '\t') : row;
    const QByteArray text = rows.join('\n').toUtf8();
    refuseLargeCurve(tr("The full-load curve"), text.size());
    return fullLoadFromTable(parseTable(text, tr("The full-load curve")));
}

void CurveEdit::setCurve(const std::vector<FullLoadPoint>& curve) {
    setPlainText(curveText(curve));
}

void CurveEdit::loadFile(const QString& file) {
    attempt(this, [&] {
        refuseLargeCurve(file, QFileInfo(file).size());
        const QString text = curveText(fullLoadFromTable(readTable(file)));
        selectAll(); // Unlike `setCurve`, this can be undone.
        insertPlainText(text);
    });
}

bool CurveEdit::canInsertFromMimeData(const QMimeData* source) const {
    return !droppedFileOf(source).isEmpty() || source->hasText();
}

void CurveEdit::insertFromMimeData(const QMimeData* source) {
    if (const QString file = droppedFileOf(source); !file.isEmpty())
        // Once the drop is over, which would otherwise move the selection.
        return QTimer::singleShot(0, this, [this, file] { loadFile(file); });
    // A whole table takes the place of the one before.
    if (source->text().trimmed().count('\n') >= 2)
        selectAll();
    insertPlainText(source->text());
}

} // namespace dynoaid
