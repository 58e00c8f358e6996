"""Imports through the pages, as a person makes them."""

from django.core.files.uploadedfile import SimpleUploadedFile

from registers.models import Import
from tests.queue import work_off_queue


class Preview:
    def __init__(self, client, url, name, data):
        self.client = client
        data = data.encode() if isinstance(data, str) else data
        self.url = client.post(url, {"file": SimpleUploadedFile(name, data)}).url
        self.reload()

    def reload(self):
        work_off_queue()
        self.page = self.client.get(self.url)
        return self

    def press(self, button, **answers):
        """Sends the form as it stands, but for `answers`, whose `__` stand for `-`."""
        values = {field.name: field.value() for field in self.page.context["form"]}
        values |= {name.replace("__", "-"): value for name, value in answers.items()}
        sent = {name: v for name, v in values.items() if v is not None and v is not False}
        assert self.client.post(self.url, {**sent, button: ""}).status_code == 302
        return self.reload()

    @property
    def work(self):
        return Import.objects.get(pk=self.page.context["work"].pk)

    @property
    def counts(self):
        return {
            table["table"]: {name: count for name, count in table["counts"].items() if count}
            for table in self.work.report["tables"]
        }

    @property
    def faults(self):
        return [(f.table, f.row, f.column, f.value) for f in self.page.context["faults"]]
