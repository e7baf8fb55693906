#include "core/table/time_stamp.h"

#include "core/table/header.h"

#include <QDate>
#include <QHash>
#include <QLocale>
#include <QRegularExpression>

#include <utility>

namespace dynoaid {
namespace {

/// What a word in a date means: a month from 1 to 12, or one of these.
enum DateWord { kFiller = 0, kBeforeNoon = -1, kAfterNoon = -2 };

QHash<QString, int> makeDateWords() {
    constexpr int kMonths = 12, kWeekdays = 7;
    // Where two of them give a word to different months, the earlier counts.
    const QStringList languages = QString("en de fr es pt it nl sv da nb fi pl cs sk hu ro tr ru uk bg el ca id ms sl "
                                          "sr sr_Latn hr lt lv et he ar hi th zh ja ko")
                                      .split(' ');
    QHash<QString, int> words{{"mrz", 3}};
    const auto add = [&](const QString& name, int meaning) {
        for (const QString& word : plainWords(name).split(' ', Qt::SkipEmptyParts))
            if (!words.contains(word))
                words[word] = meaning;
    };
    add("de del d of at um a alle om kl klo uhr h t г года р року в 年 日 년 일 ngay nam", kFiller);
    add("am vorm 上午 午前 오전", kBeforeNoon);
    add("pm nachm 下午 午後 오후", kAfterNoon);
    for (const QString& language : languages) {
        const QLocale locale(language);
        for (int month = 1; month <= kMonths; ++month) {
            const QString name = locale.standaloneMonthName(month);
            // Programs cut names short in more ways than Qt knows. A month that is a number is no word.
            if (!name.front().isDigit())
                for (const QString& form : {name, name.left(3), name.left(4), locale.monthName(month),
                                            locale.monthName(month, QLocale::ShortFormat),
                                            locale.standaloneMonthName(month, QLocale::ShortFormat)})
                    add(form, month);
        }
    }
    for (const QString& language : languages)
        for (int day = 1; day <= kWeekdays; ++day)
            for (const auto format : {QLocale::LongFormat, QLocale::ShortFormat})
                add(QLocale(language).dayName(day, format), kFiller);
    return words;
}

struct StampDate {
    QDate date;                      ///< Not valid if there is none, or it is not certain.
    std::optional<DateWord> halfDay; ///< On a clock of 12 hours.
};

/// From all that stands around the time of day. Empty if that holds anything but a date.
std::optional<StampDate> dateIn(QString text) {
    static const QRegularExpression kInDigits(R"((?<!\d)(\d{1,4})([-./]) ?(\d\d?)\2 ?(\d{1,4})(?!\d))");
    static const QRegularExpression kNumberedMonth(R"((\d\d?) ?[月월]|(?:thg|tháng) ?(\d\d?))");
    static const QRegularExpression kSpacedHalfDay(R"(\b([ap])\. ?m\b)", QRegularExpression::CaseInsensitiveOption);
    StampDate found;
    int month = 0;
    const auto inDigits = kInDigits.match(text);
    if (inDigits.hasMatch()) {
        const auto part = [&](int i) { return inDigits.capturedView(i).toInt(); };
        found.date = inDigits.capturedLength(1) == 4    ? QDate(part(1), part(3), part(4))
                     : inDigits.capturedView(2) == u"." ? QDate(part(4), part(3), part(1))
                                                        : QDate();
        text.replace(inDigits.capturedStart(), inDigits.capturedLength(), ' ');
    } else if (const auto numbered = kNumberedMonth.match(text); numbered.hasMatch()) {
        month = numbered.capturedView(numbered.lastCapturedIndex()).toInt();
        text.replace(numbered.capturedStart(), numbered.capturedLength(), ' ');
    }
    int year = 0;
    QList<int> others;
    for (const QString& word :
         plainWords(text.replace(kSpacedHalfDay, "\\1m").toLower()).split(' ', Qt::SkipEmptyParts)) {
        if (word.front().isDigit()) {
            (word.size() == 4 ? year : others.emplace_back()) = word.toInt();
        } else if (word != u"t") { // ISO's, which need not wait for the words to be gathered.
            static const QHash<QString, int> kWords = makeDateWords();
            const auto meaning = kWords.constFind(word);
            if (meaning == kWords.cend())
                return {};
            if (*meaning > 0) // The last counts, since a Tuesday in Spanish looks like March.
                month = *meaning;
            else if (*meaning != kFiller)
                found.halfDay = DateWord(*meaning);
        }
    }
    if (inDigits.hasMatch() || month == 0)
        return year == 0 && others.isEmpty() ? std::optional(found) : std::nullopt;
    if (others.isEmpty() || others.size() + int(year != 0) > 2)
        return {};
    found.date = QDate(year, month, others.front());
    return found;
}

} // namespace

std::optional<double> secondsOfTimeStamp(const QString& text) {
    static const QRegularExpression kTime(
        R"((?<![\d:])([0-2]?\d):([0-5]\d)(?::((?:[0-5]\d|60)(?:[.,]\d+)?))?(?![\d:]) ?([AaPp][Mm]\b)? ?)"
        R"((?:Z|UTC|GMT|(?:[CEW]ES?T|ME[SZ]Z?|BST|[CEMP][DS]T|[IJK]ST)\b)?(?:([-+]\d\d):?(\d\d)?)?(?![\d:]))");
    const auto time = kTime.match(text);
    if (!time.hasMatch())
        return {};
    // A log has the same date in row after row.
    thread_local std::pair<QString, std::optional<StampDate>> last;
    if (QString around = text.left(time.capturedStart()) + ' ' + time.captured(4) + ' ' + text.mid(time.capturedEnd());
        around != last.first)
        last = {around, dateIn(around)};
    const std::optional<StampDate>& day = last.second;
    if (!day)
        return {};
    const auto part = [&](int i) { return time.capturedView(i).toInt(); };
    const int hours = day->halfDay ? part(1) % 12 + (day->halfDay == kAfterNoon ? 12 : 0) : part(1);
    const double days = day->date.isValid() ? double(QDate(1970, 1, 1).daysTo(day->date)) : 0;
    const int zoneMinutes = part(5) * 60 + (time.capturedView(5).startsWith('-') ? -part(6) : part(6));
    return ((days * 24 + hours) * 60 + part(2) - zoneMinutes) * 60 + time.captured(3).replace(',', '.').toDouble();
}

} // namespace dynoaid
