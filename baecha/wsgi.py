import os

from django.core.wsgi import get_wsgi_application

from baecha.cli import site_settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", site_settings())
application = get_wsgi_application()
