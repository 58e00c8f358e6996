"""Reads a page's form as a browser would send it."""

from html.parser import HTMLParser


class _Forms(HTMLParser):
    def __init__(self):
        super().__init__()
        self.forms, self.select = [], None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self.forms.append((given, {}))
        elif tag == "select":
            self.select = given
        elif self.forms and tag == "option":
            values, name = self.forms[-1][1], self.select["name"]
            if "multiple" in self.select:
                values.setdefault(name, []).extend([given["value"]] * ("selected" in given))
            elif "selected" in given or name not in values:
                values[name] = given["value"]
        elif self.forms and tag == "input" and "name" in given:
            values, kind = self.forms[-1][1], given.get("type")
            if kind == "checkbox" and "checked" in given:
                values.setdefault(given["name"], []).append(given.get("value") or "on")
            elif kind not in ("checkbox", "submit", "file"):
                values[given["name"]] = given.get("value") or ""


def form_on(page, action=None):
    """The values of the form that posts to `action`, or else of the one that posts to its page."""
    parser = _Forms()
    parser.feed(page.text)
    (values,) = (
        values
        for given, values in parser.forms
        if given.get("method") == "post" and (given.get("action") or None) == action
    )
    return values


def send(client, url, **values):
    """Opens the page, fills in `values` and sends its form."""
    return client.post(url, form_on(client.get(url)) | values, follow=True)
