from fleet.models.maintenance import (
    CounterReading,
    DistanceRun,
    MaintenanceRecord,
    MaintenanceRequest,
    MaintenanceRule,
)
from fleet.models.vehicles import Absence, Vehicle, VehicleType

__all__ = [
    "Absence",
    "CounterReading",
    "DistanceRun",
    "MaintenanceRecord",
    "MaintenanceRequest",
    "MaintenanceRule",
    "Vehicle",
    "VehicleType",
]
