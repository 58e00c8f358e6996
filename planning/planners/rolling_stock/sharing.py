from planning.sharing.rules import Sharing


class RollingStockSharing(Sharing):
    columns = {
        "tasks": (
            *("trainset_id", "sequence", "kind", "task_id", "date"),
            *("from_place", "departure", "to_place", "arrival", "km"),
        )
    }


SHARING = RollingStockSharing()
