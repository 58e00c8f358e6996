from depots.models.places import Depot, Place, TravelTime
from depots.models.workshops import DatedSlot, SlotException, WeeklySlot

__all__ = ["DatedSlot", "Depot", "Place", "SlotException", "TravelTime", "WeeklySlot"]
