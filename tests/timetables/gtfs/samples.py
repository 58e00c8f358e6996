"""A small feed: two weekday trips and one on Saturdays, between stops 10 km apart."""

from datetime import date

from tests.sheets.samples import zipped

MONDAY, SATURDAY = date(2027, 3, 1), date(2027, 3, 6)
CALLS = "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
FILES = {
    "agency": "agency_name,agency_url,agency_timezone\nHill,https://example.org,Europe/Berlin\n",
    "stops": "stop_id,stop_name,stop_lat,stop_lon\nA,Ash,50,8\nM,Mid,50.045,8\nB,Birch,50.09,8\n",
    "routes": "route_id,route_short_name,route_type\n1,One,3\n2,Two,800\n",
    "calendar": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,"
    "start_date,end_date\nweek,1,1,1,1,1,0,0,20270301,20270312\n"
    "sat,0,0,0,0,0,1,0,20270301,20270312\n",
    "trips": "route_id,service_id,trip_id,block_id\n1,week,out,b\n1,week,back,b\n2,sat,late,b\n",
    "stop_times": CALLS + "out,06:00:00,06:00:00,A,1\nout,,,M,2\nout,06:30:00,06:30:00,B,10\n"
    "back,06:30:00,06:30:00,B,1\nback,07:00:00,07:00:00,A,2\n"
    "late,47:50:00,47:50:00,A,1\nlate,48:20:00,48:20:00,B,2\n",
}


def feed_zip(beside=None, **changes):
    """A file given as None is left out."""
    files = {f"{name}.txt": text for name, text in (FILES | changes).items() if text is not None}
    return zipped(files | (beside or {}))


def changed(name, old, new):
    assert old in FILES[name]
    return {name: FILES[name].replace(old, new)}
