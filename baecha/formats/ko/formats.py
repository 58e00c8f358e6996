"""Korean dates, with the 24-hour clock of timetables."""

DATE_FORMAT = "Y년 n월 j일(D)"
DATETIME_FORMAT = "Y년 n월 j일 H:i"
SHORT_DATE_FORMAT = "Y-m-d"
SHORT_DATETIME_FORMAT = "Y-m-d H:i"
TIME_FORMAT = "H:i"
DATE_INPUT_FORMATS = ["%Y-%m-%d", "%Y.%m.%d", "%Y. %m. %d."]
FIRST_DAY_OF_WEEK = 1
