"""The controls of a generated form, for the templates in templates/inputs/."""

from django import template

from ..forms import controls
from ..forms.layout import Control

register = template.Library()
register.filter("as_cell", controls.cell)
register.filter("messages", controls.messages)
register.filter("notes", controls.notes)


@register.simple_tag(takes_context=True, name="control")
def show_control(context: template.Context, control: Control) -> str:
    """Only a control that holds others has a template."""
    if not (control.template and context.template):
        return controls.frame(control, controls.labelled(control))
    with context.push(control=control):
        return controls.frame(control, context.template.engine.get_template(control.template).render(context))
