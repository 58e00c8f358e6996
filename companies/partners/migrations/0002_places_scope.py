from django.db import migrations

LISTED_PLACES = {"requests:write", "demand:write"}


def keep_listing_places(apps, schema_editor):
    """Listing places used to come with writing, and no key may lose what it could do."""
    for key in apps.get_model("partners", "ApiKey")._base_manager.all():
        if LISTED_PLACES & set(key.scopes):
            key.scopes = [*key.scopes, "places:read"]
            key.save(update_fields=["scopes"])


class Migration(migrations.Migration):
    dependencies = [("partners", "0001_initial")]
    operations = [migrations.RunPython(keep_listing_places, migrations.RunPython.noop)]
