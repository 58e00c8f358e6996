from datetime import date

from django.db import migrations, models

DAY = 86_400


def date_the_readings(apps, schema_editor):
    """Says in the new columns up to when each reading holds. No `moment` moves, so no counter."""
    histories = [apps.get_model("fleet", name) for name in ("DistanceRun", "MaintenanceRecord")]
    for reading in apps.get_model("fleet", "CounterReading")._base_manager.exclude(holds_day=None):
        midnight = reading.holds_day.toordinal() * DAY
        after = reading.moment + 1
        if reading.last_done and after == reading.last_done.toordinal() * DAY:
            if reading.last_done <= date.today():
                continue  # Without a date it counts from its last work, as it does now.
            after = midnight + DAY  # For when that slip is corrected.
        minute = -(-after // 60) * 60
        between = {"vehicle": reading.vehicle_id, "moment__gte": after, "moment__lt": minute}
        if not any(history._base_manager.filter(**between).exists() for history in histories):
            after = minute
        reading.read_on, reading.read_at = reading.holds_day, max(0, after - midnight)
        reading.save(update_fields=["read_on", "read_at"])


class Migration(migrations.Migration):
    dependencies = [("fleet", "0002_maintenance")]

    operations = [
        migrations.AddField(
            model_name="counterreading",
            name="read_on",
            field=models.DateField(blank=True, null=True, verbose_name="read on"),
        ),
        migrations.AddField(
            model_name="counterreading",
            name="read_at",
            field=models.PositiveIntegerField(blank=True, null=True, verbose_name="read at"),
        ),
        migrations.RunPython(date_the_readings, migrations.RunPython.noop),
    ]
