// Shows one page of the manual, follows its links, and remembers the way back.
#pragma once

#include <QTextBrowser>

namespace dynoaid {

class ManualView : public QTextBrowser {
    Q_OBJECT

public:
    explicit ManualView(QWidget* parent = nullptr);

    /// The words are marked, and the first of them after the place is brought into view.
    void open(const QString& place, const QStringList& words = {});
    QString place() const { return visits_.value(current_).place; }

    void backward() override;
    void forward() override;
    /// Nothing, so that no picture is ever fetched. Those of the manual are handed to the document.
    QVariant loadResource(int /*type*/, const QUrl& /*name*/) override { return {}; }

signals:
    void opened();
    /// A link that leads out of the manual was chosen, and not followed.
    void linkRefused(const QString& link);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    struct Visit {
        QString place;
        QStringList words;
        int topPosition = -1; ///< In the text, of the first paragraph in view when it was left.
    };

    void follow(const QUrl& link);
    void goTo(qsizetype visit);
    void rememberPosition();
    void render();
    void fitToWidth();
    /// Returns the position of the first at or after `from`, or `from` if there is none.
    int markWords(const QStringList& words, int from);
    int topOf(int position) const;

    QList<Visit> visits_;
    qsizetype current_ = -1;
    int fittedWidth_ = 0;
};

} // namespace dynoaid
