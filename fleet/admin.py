from django.contrib import admin

from fleet.maintenance import admin as maintenance_admin  # noqa: F401
from fleet.models import Vehicle
from registers.admin_base import RegisterAdmin


@admin.register(Vehicle)
class VehicleAdmin(RegisterAdmin[Vehicle]):
    list_display = ["__str__", "kind", "type", "place", "seats", "count", "rental_cost"]
    list_filter = ["kind", "type", "place"]
