#include "ui/runs/detail_fields.h"

#include "core/base/error.h"
#include "core/record/details.h"
#include "ui/widgets/common.h"
#include "ui/widgets/explain.h"

#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace dynoaid {
namespace {

QString textOfField(const QWidget* field) {
    const auto* line = qobject_cast<const QLineEdit*>(field);
    return line ? line->text() : static_cast<const QPlainTextEdit*>(field)->toPlainText();
}

QWidget* makeDetailField(const Detail& detail, const QString& value) {
    if (detail.type == Detail::Type::Paragraph) {
        auto* paragraph = new QPlainTextEdit(value);
        paragraph->setTabChangesFocus(true);
        paragraph->setFixedHeight(64);
        return paragraph;
    }
    auto* line = new QLineEdit(value);
    if (detail.type == Detail::Type::Date)
        line->setPlaceholderText(QObject::tr("YYYY-MM-DD"));
    return line;
}

} // namespace

DetailFields::DetailFields(const QStringList& keys, const QMap<QString, QString>& values, int abreast, QWidget* parent)
    : QWidget(parent) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setHorizontalSpacing(10);
    grid->setVerticalSpacing(8);
    int place = 0;
    for (const QString& key : keys) {
        const Detail& detail = *findDetail(key);
        const bool wide = detail.type == Detail::Type::Paragraph;
        place += wide ? (abreast - place % abreast) % abreast : 0;
        const int row = place / abreast, column = place % abreast * 2;
        QWidget* field = makeDetailField(detail, values.value(key));
        field->setObjectName(key);
        field->setAccessibleName(detail.label);
        QLabel* label = makeLabel(detail.label);
        label->setToolTip(glossaryTip(detail.label));
        field->setToolTip(label->toolTip());
        grid->addWidget(label, row, column, wide ? Qt::AlignTop : Qt::AlignVCenter);
        grid->addWidget(field, row, column + 1, 1, wide ? 2 * abreast - 1 : 1);
        place += wide ? abreast : 1;
        fields_[key] = {field, textOfField(field)};
    }
}

QMap<QString, QString> DetailFields::changes() const {
    QMap<QString, QString> changes;
    for (const auto& [key, field] : fields_.asKeyValueRange()) {
        try {
            if (const QString text = textOfField(field.widget); text != field.shown)
                changes[key] = checkedDetail(key, text);
        } catch (const InputError&) {
            field.widget->setFocus();
            throw;
        }
    }
    return changes;
}

} // namespace dynoaid
