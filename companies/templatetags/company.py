from django import template
from django.template.context import Context

register = template.Library()


@register.simple_tag(takes_context=True)
def company_url(context: Context, name: str, *args: object) -> str:
    """`{% url %}` for a page of the company being shown."""
    return str(context["company"].url(name, *args))
