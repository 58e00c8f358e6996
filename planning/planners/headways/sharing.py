from planning.sharing.rules import Sharing


class HeadwaysSharing(Sharing):
    columns = {"departures": ("route_id", "run", "departure", "arrival", "headway_minutes")}


SHARING = HeadwaysSharing()
