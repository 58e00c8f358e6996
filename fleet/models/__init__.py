from fleet.models.vehicles import Absence, Vehicle, VehicleType

__all__ = ["Absence", "Vehicle", "VehicleType"]
