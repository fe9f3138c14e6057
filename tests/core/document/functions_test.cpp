#include "core/expressions/scopes.h"
#include "core/io/vertex_table.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// "type: a|b|c" for three people.
std::string computed(const std::string& expression) {
    Dataset dataset = parsed("a.csv", "source,target\na,b\nb,c\n");
    joinVertexText(dataset,
                   {"n.csv",
                    "id,name,age,born,seen\n"
                    "a,\"Ørsted, Hans\",30,2024-02-29T09:15,1705312800\n"
                    "b,Émile,,1969-12-31,1708425000\n"
                    "c,,7.25,,1709632800\n"},
                   false);
    const std::array column{computeColumn(expression, vertexScope(dataset, {}))};
    return fmt::format("{}: {}", nameOf(column[0].type()), valuesOf(column, column[0].name));
}

}  // namespace

class FunctionsTest : public QObject {
    Q_OBJECT

private slots:
    void aColumnHasTheTypeOfItsExpression() {
        QCOMPARE(computed("age * 2"), "number: 60||14.5");
        QCOMPARE(computed("age / 0"), "number: ||");
        QCOMPARE(computed("degree > 1"), "boolean: false|true|false");
        QCOMPARE(computed("'007'"), "text: 007|007|007");
        QCOMPARE(computed("7"), "number: 7|7|7");
        QCOMPARE(computed("2024-01-31"), "time: 2024-01-31|2024-01-31|2024-01-31");
        QCOMPARE(computed("born + 86400"), "time: 2024-03-01T09:15:00|1970-01-01|");
    }

    void ifTakesTheFirstTrueCase() {
        QCOMPARE(computed("if(age < 18, 'child', age >= 18, 'adult')"), "text: adult||child");
        QCOMPARE(computed("if(degree == 2, 0.1, age)"), "number: 30|0.1|7.25");
        QCOMPARE(computed("if(age > 9, age, '')"), "number: 30||");
        QCOMPARE(computed("if(age > 9, age, 'few')"), "text: 30|few|few");
        QCOMPARE(computed("if(age > 9, true, false) and true"), "boolean: true|false|false");
        QCOMPARE(computed("coalesce(name, id)"), "text: Ørsted, Hans|Émile|c");
        QCOMPARE(computed("year(coalesce(born, seen))"), "number: 2024|1969|2024");
    }

    void textFunctionsCountLetters() {
        QCOMPARE(computed("lower(name)"), "text: ørsted, hans|émile|");
        QCOMPARE(computed("upper(left(name, 2)) + '.' + id"), "text: ØR.a|ÉM.b|.c");
        QCOMPARE(computed("length(name)"), "number: 12|5|0");
        QCOMPARE(computed("concat(right(name, 2), mid(name, 1, 1), age)"), "text: nsØ30|leÉ|7.25");
        QCOMPARE(computed("split(name, ',', -1)"), "text: Hans|Émile|");
        QCOMPARE(computed("split(name, ',', 2)"), "text: Hans||");
        QCOMPARE(computed("replace(name, ', ', '_')"), "text: Ørsted_Hans|Émile|");
        QCOMPARE(computed("ends_with(name, 'HANS') or trim(' c ') == id"),
                 "boolean: true|false|true");
        QCOMPARE(computed("number(left(text(born), 4)) + 1"), "number: 2025|1970|");
    }

    void dateFunctionsAgreeWithTheCalendar() {
        QCOMPARE(computed("100 * month(born) + day(born)"), "number: 229|1231|");
        QCOMPARE(computed("weekday(born)"), "number: 4|3|");
        QCOMPARE(computed("60 * hour(seen) + minute(seen)"), "number: 600|630|600");
        QCOMPARE(computed("date(seen)"), "time: 2024-01-15|2024-02-20|2024-03-05");
        QCOMPARE(computed("date(2023, 2, 27 + degree)"), "time: 2023-02-28||2023-02-28");
        QCOMPARE(computed("floor(days(born, 2024-03-01))"), "number: 0|19784|");
    }

    void numberFunctions() {
        QCOMPARE(computed("round(age, 1) + round(1250, -2)"), "number: 1330||1307.3");
        QCOMPARE(computed("max(age, degree, 1.5)"), "number: 30|2|7.25");
        QCOMPARE(computed("pow(sqrt(4), degree) + log10(100) + abs(-1)"), "number: 5|7|5");
    }

    void aWrongCallSaysWhy() {
        const auto mistakeIn = [](const std::string& expression) {
            return failureOf<UsageError>([&] { computed(expression); });
        };
        VERIFY_CONTAINS(mistakeIn("1 + lowr(name)"), "character 5: unknown function 'lowr'; did");
        VERIFY_CONTAINS(mistakeIn("left(name)"), "left() takes 2 values, not 1");
        VERIFY_CONTAINS(mistakeIn("left(name, name)"), "a number is needed");
        VERIFY_CONTAINS(mistakeIn("year(name)"), "a time is needed here, but 'name' holds text");
        VERIFY_CONTAINS(mistakeIn("if(name, 1, 2)"), "a condition is needed");
        VERIFY_CONTAINS(mistakeIn("lower(name) > 3"), "'lower()' holds text");
        VERIFY_CONTAINS(mistakeIn("lower(name"), "')' is missing");
    }
};

STRATA_SUITE(FunctionsTest)
#include "functions_test.moc"
