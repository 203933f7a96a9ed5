"""The panel with an object's report and options, in the sidebar and among its properties."""

import json
import textwrap
from itertools import groupby
from typing import Any

import bpy
from bpy.types import Context, Object, Panel, PropertyGroup, UILayout

from voxlathe import Option

from . import lists, options, parts, settings
from .messages import label, worded
from .operators import VOXLATHE_OT_apply_suggestion, VOXLATHE_OT_select_import, VOXLATHE_OT_update

# The figures of a pot: its key in the report, its title and its form.
_VESSEL_FIGURES = (
    ("height_mm", "Height", "{:,.1f} mm"),
    ("diameter_mm", "Diameter", "{:,.1f} mm"),
    ("capacity_ml", "Capacity", "{:,.0f} ml"),
    ("material_ml", "Clay", "{:,.0f} ml"),
    ("max_overhang_deg", "Overhang", "{:.0f}°"),
)
_CLOSED_HEADINGS = ("Decoration", "Handles", "Paint", "Steps")
# A label does not wrap by itself. This is the width of a letter at an interface scale of 1.
_PIXELS_PER_LETTER = 7
_LEAST_LETTERS = 24
# The room that the icon and the margins take.
_MARGIN_LETTERS = 8


def figures(report: dict[str, Any]) -> list[tuple[str, str]]:
    """The rows of the report: a title and a value."""
    rows = []
    if vessel := report.get("vessel"):
        rows += [(title, form.format(vessel[key])) for key, title, form in _VESSEL_FIGURES]
        rows.append(("Holds Water", "Yes" if vessel["holds_water"] else "No"))
    rows.append(("Size", " × ".join(map(str, report["size"]))))
    rows.append(("Voxels", f"{report['total']:,}"))
    rows += [(label(name), f"{count:,}") for name, count in report["counts"].items() if count]
    unfixed = report["unfixed"].items()
    return rows + [(f"Unfixed {label(name)}", f"{count:,}") for name, count in unfixed if count]


def draw(layout: UILayout, obj: Object, letters: int) -> None:
    """Everything in the panel. Messages wrap after so many letters."""
    if holder := parts.holder_of(obj):
        layout.label(text=f"Part of {holder.name}", translate=False)
        layout.operator(VOXLATHE_OT_select_import.bl_idname)
        return
    state = settings.of(obj)
    row = layout.row()
    row.operator(VOXLATHE_OT_update.bl_idname, icon="FILE_REFRESH")
    row.prop(state, "is_live")
    row.prop(state, "is_points")
    if state.error:
        _draw_message(layout, state.error, letters, is_error=True)
    for warning in state.warnings.splitlines():
        _draw_message(layout, warning, letters, is_error=False)
    for suggestion in settings.suggestions(obj):
        title = f"Use {worded([suggestion], bpy.context.scene)}"
        button = layout.operator(VOXLATHE_OT_apply_suggestion.bl_idname, text=title)
        button.option, button.value = suggestion.option, suggestion.value
    if state.report and (body := _section(layout, "Report")):
        _draw_report(body, json.loads(state.report))

    command = settings.COMMANDS[state.command]
    values = settings.values_of(obj)
    shown = options.in_effect(values, command)
    layout.use_property_split = True
    layout.use_property_decorate = False
    if state.command in settings.TAKES_SOURCE and not parts.is_holder(obj):
        layout.prop(state, "source")
    if state.source is not None:
        shown = [option for option in shown if option.name not in command.required]
    for heading, group in groupby(shown, lambda option: option.heading):
        if body := _section(layout, heading):
            for option in group:
                _draw_option(body, values, option)


def _section(layout: UILayout, heading: str) -> UILayout | None:
    """The inside of a section that can be folded, if it is open."""
    is_closed = heading in _CLOSED_HEADINGS
    header, body = layout.panel(f"voxlathe_{heading}", default_closed=is_closed)
    header.label(text=heading)
    return body


def _draw_message(layout: UILayout, message: str, letters: int, is_error: bool) -> None:
    column = layout.box().column(align=True)
    column.alert = is_error
    first, *others = textwrap.wrap(message, letters)
    column.label(text=first, icon="ERROR" if is_error else "INFO")
    for line in others:
        column.label(text=line, icon="BLANK1")


def _draw_report(layout: UILayout, report: dict[str, Any]) -> None:
    column = layout.column(align=True)
    for title, value in figures(report):
        row = column.split(factor=0.5)
        row.label(text=title)
        row.label(text=value)


def _draw_option(layout: UILayout, values: PropertyGroup, option: Option) -> None:
    name = options.shown_name(option)
    if options.is_list(option):
        lists.draw(layout, values, option)
    elif option.kind == "text":
        layout.prop(values, name, placeholder=option.default or option.placeholder)
    elif options.has_box(option):
        row = layout.row(heading=label(option.name))
        row.prop(values, options.box_name(option), text="")
        field = row.row()
        field.enabled = getattr(values, options.box_name(option))
        field.prop(values, name, text="")
    else:
        layout.prop(values, name)


class _OptionsPanel(Panel):
    bl_label = "voxlathe"

    @classmethod
    def poll(cls, context: Context) -> bool:
        obj = context.object
        return obj is not None and bool(settings.of(obj).command or parts.holder_of(obj))

    def draw(self, context: Context) -> None:
        letter_width = _PIXELS_PER_LETTER * context.preferences.system.ui_scale
        letters = int(context.region.width / letter_width) - _MARGIN_LETTERS
        draw(self.layout, context.object, max(letters, _LEAST_LETTERS))


class VOXLATHE_PT_sidebar(_OptionsPanel):
    """The panel in the sidebar of the viewport."""

    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"
    bl_category = "voxlathe"


class VOXLATHE_PT_object(_OptionsPanel):
    """The panel among the object's properties."""

    bl_space_type = "PROPERTIES"
    bl_region_type = "WINDOW"
    bl_context = "object"


register, unregister = bpy.utils.register_classes_factory([VOXLATHE_PT_sidebar, VOXLATHE_PT_object])
