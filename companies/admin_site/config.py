from django.contrib.admin import apps


class AdminConfig(apps.AdminConfig):
    default_site = "companies.admin_site.site.CompanySite"
