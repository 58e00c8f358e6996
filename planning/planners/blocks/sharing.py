from planning.sharing.rules import Sharing


class BlocksSharing(Sharing):
    columns = {
        "assignments": (
            *("block_id", "sequence", "job_id", "from_place", "departure", "to_place", "arrival"),
            *("bus_type", "bus_id", "seats"),
        )
    }


SHARING = BlocksSharing()
