"""`visits.csv`, replayed by the rules of the school-bus set with nothing from the project."""

import csv
import random
from itertools import groupby

from benchmarks import park


def buses_in(visits, folder, max_ride):
    def table(name):
        rows = (line.split() for line in (folder / name).read_text().splitlines()[1:])
        return {row[0]: row[1:] for row in rows if row}

    def seconds(written):
        return sum(
            int(n) * unit for n, unit in zip(written.split(":"), (3600, 60, 1), strict=False)
        )

    schools, stops = table("Schools.txt"), table("Stops.txt")
    points = {code: (float(row[0]), float(row[1])) for code, row in (schools | stops).items()}
    with visits.open() as file:
        buses = [list(rows) for _, rows in groupby(csv.DictReader(file), lambda row: row["bus_id"])]
    for rows in buses:
        at, ready, aboard = (105_600, 105_600), 0, []
        for row in rows:
            place, arrival = row["place_id"], seconds(row["arrival"])
            feet = sum(abs(a - b) for a, b in zip(at, points[place], strict=True))
            assert arrival >= ready + int(feet * 3 / 88)
            at, ready = points[place], seconds(row["departure"])
            if place in schools:
                opens, closes = (
                    int(t) // 100 * 3600 + int(t) % 100 * 60 for t in schools[place][2:]
                )
                here = [(n, since) for school, n, since in aboard if school == place]
                aboard = [riders for riders in aboard if riders[0] != place]
                assert opens <= arrival <= closes
                assert all(arrival - since <= max_ride for _, since in here)
                assert int(row["alighted"]) == sum(n for n, _ in here)
                assert ready - arrival >= 29 + 1.9 * int(row["alighted"]) - 1e-9
            else:
                _, _, school, students = stops.pop(place)
                assert (row["school"], row["boarded"]) == (school, students)
                assert ready - arrival >= 19 + 2.6 * int(students) - 1e-9
                aboard.append((school, int(students), arrival))
                assert sum(n for _, n, _ in aboard) <= 66
        assert aboard == []
    assert stops == {}
    return len(buses)


def write_instance(folder, stops):
    draw = random.Random(1)

    def point():
        return f"{draw.uniform(90_000, 120_000):.1f}\t{draw.uniform(90_000, 120_000):.1f}"

    schools = [
        f"20{n}\t{point()}\t{opens}\t{opens + 20}" for n, opens in enumerate((510, 530, 630))
    ]
    rows = [f"10{n:02}\t{point()}\t20{n % 3}\t{draw.randint(1, 40)}" for n in range(stops)]
    (folder / "Schools.txt").write_text("\r\n".join(["ID\tD\tY\tAMEARLY\tAMLATE", *schools, ""]))
    (folder / "Stops.txt").write_text("\r\n".join(["ID\tX\tY\tEP_ID\tSTUDENT_COUNT", *rows, ""]))


def test_the_written_plan_keeps_the_rules_of_the_set(tmp_path, capsys):
    write_instance(tmp_path, 15)
    park.main([str(tmp_path), "--max-ride", "2700", "--out", str(tmp_path / "out")])
    buses = buses_in(tmp_path / "out/visits.csv", tmp_path, 2700)
    assert capsys.readouterr().out.startswith(f"{buses} buses")


def test_a_published_instance_is_served_whole_even_in_a_moment(tmp_path, shared_data):
    folder = shared_data / "school-bus/RSRB03"
    park.main([str(folder), "--max-ride", "2700", "--out", str(tmp_path), "--time-limit", "1"])
    assert buses_in(tmp_path / "visits.csv", folder, 2700) < 100
