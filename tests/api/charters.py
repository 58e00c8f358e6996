from tests.planning.planners.charter.samples import MONDAY

CHARTERS = "charter-requests/"


def leg(origin="A", leaves="09:00", destination="B", arrives="10:00", day=MONDAY):
    return {
        "from_place": origin,
        "departure": f"{day}T{leaves}:00+09:00",
        "to_place": destination,
        "arrival": f"{day}T{arrives}:00+09:00",
    }


def outing(*legs, **more):
    return {"passengers": 30, "legs": list(legs) or [leg()], **more}
