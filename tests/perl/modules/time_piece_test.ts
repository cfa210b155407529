import { testFailures, testOutputs } from "../run.ts";

testOutputs("Time::Piece", [
  ["fields", [
    "-MTime::Piece",
    "-E",
    '$t = gmtime 951827405; say join "|", $t, $t->datetime, $t->dmy("."), $t->yy, $t->fullday, $t->week, $t->month_last_day',
  ], "Tue Feb 29 12:30:05 2000|2000-02-29T12:30:05|29.02.2000|00|Tuesday|9|29\n"],
  [
    "list context gives the usual list",
    ["-MTime::Piece", "-E", 'say join ",", gmtime 86400'],
    "0,0,0,2,0,70,5,1,0\n",
  ],
  ["local time", [
    "-MTime::Piece",
    "-E",
    '$ENV{TZ} = "EST5EDT,M3.2.0,M11.1.0"; $t = localtime 1594000000; say join "|", $t->strftime, $t->tzoffset, $t->isdst',
  ], "Sun, 05 Jul 2020 21:46:40 EDT|-14400|1\n"],
  ["strptime", [
    "-MTime::Piece",
    "-E",
    'say Time::Piece->strptime(@$_)->datetime for ["5 march 68 1:02 pm", "%d %B %y %I:%M %p"], ["2021 60", "%Y %j"], ["10:00 -0130", "%R %z"], ["2021-02-30", "%F"]',
  ], "2068-03-05T13:02:00\n2021-03-01T00:00:00\n1970-01-01T11:30:00\n2021-03-02T00:00:00\n"],
  ["arithmetic", [
    "-MTime::Piece",
    "-MTime::Seconds",
    "-E",
    '$t = gmtime 30 * ONE_DAY; $u = $t + 3725; say for $u - $t, ($u - $t)->pretty, $t->add_months(1)->ymd, $u > $t, $u->truncate(to => "hour")->hms',
  ], "3725\n1 hour, 2 minutes, 5 seconds\n1970-03-03\n1\n01:00:00\n"],
]);

testFailures("Time::Piece", [
  [
    "a date that does not fit",
    ["-MTime::Piece", "-E", 'Time::Piece->strptime("2021-13", "%Y-%m")'],
    /Error parsing time/,
  ],
]);
