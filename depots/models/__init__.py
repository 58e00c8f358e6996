from depots.models.places import Depot, Place, TravelTime

__all__ = ["Depot", "Place", "TravelTime"]
