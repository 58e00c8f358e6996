from sheets.writing import zip_files

FILES = {
    "agency.txt": "agency_name,agency_url,agency_timezone\nHill,https://hill.example,Asia/Seoul",
    "stops.txt": "stop_id,stop_name,stop_lat,stop_lon\n"
    "2,Bridge,37.51,127.01\n1,Market,37.5,127\n3,Hill,37.52,127.02",
    "routes.txt": "route_id,route_short_name,route_type\nR,Red,3",
    "calendar.txt": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,"
    "start_date,end_date\nweek,1,1,1,1,1,0,0,20270301,20270312\nsat,0,0,0,0,0,1,0,20270301,20270312",
    "calendar_dates.txt": "service_id,date,exception_type\nweek,20270303,2\nsat,20270303,1",
    "trips.txt": "route_id,service_id,trip_id,block_id\nR,week,b,7\nR,week,a,7\nR,sat,c,",
    "stop_times.txt": "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
    "a,06:00:00,06:00:00,1,1\na,06:30:00,06:30:00,2,2\n"
    "b,24:40:00,24:40:00,2,1\nb,25:10:00,25:10:00,1,2\n"
    "c,08:00:00,08:00:00,1,1\nc,08:30:00,08:30:00,2,2",
    "transfers.txt": "from_trip_id,to_trip_id,transfer_type\na,b,4\na,c,4",
}


def small_feed(*replacements):
    """A zip of two weeks' service, after each (old, new) replacement in its text."""
    files = dict(FILES)
    for old, new in replacements:
        files = {name: text.replace(old, new) for name, text in files.items()}
    return zip_files({name: text.encode() for name, text in files.items()})
