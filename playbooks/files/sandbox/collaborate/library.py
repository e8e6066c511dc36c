"""Templates and forms, which the API only reads. Each is served on its own and below its folder."""

from __future__ import annotations

from collections.abc import Callable
from datetime import datetime
from typing import TypeVar

from ..routing import Handler, Router
from ..wire import Reply
from .call import ApiError, Call, Id, Json, find
from .model import Attribute, Form, Template

Filed = TypeVar("Filed", Template, Form)

FORM_FILTERS = {"state": "state", "publishStatus": "publish_status"}
FORM_DATE_FILTERS = {"createdDate": "created", "lastModifiedDate": "modified"}
IMAGE = b'<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'

router = Router()


def on_both(kind: str, tail: str = "") -> Callable[[Handler], Handler]:
    alone = router.on("GET", f"/{kind}s{tail}")
    in_folder = router.on("GET", f"/{kind}folders/{{folder_id}}/{kind}s{tail}")
    return lambda handler: alone(in_folder(handler))


def within(items: dict[int, Filed], folders_kind: str, call: Call, folder_id: str) -> dict[int, Filed]:
    if not folder_id:
        return items
    folder = find(call.tenant.folders[folders_kind], folder_id)
    return {key: items[key] for key in call.tenant.filed_in(folders_kind, folder)}


def form_at(call: Call, form_id: str, folder_id: str) -> Form:
    return find(within(call.tenant.forms, "form", call, folder_id), form_id)


def template_view(template: Template) -> Json:
    return {
        "Template_ID": f"template{template.id}",  # Not the id from which projects are made.
        "Template_DB_ID": Id(template.id),
        "Template_Name": template.name,
        "Description": template.description,
    }


def form_view(form: Form) -> Json:
    return {"Form_ID": Id(form.id), "Form_Name": form.name}


def attribute_view(attribute: Attribute) -> Json:
    return {
        "Internal_Name": attribute.name,
        "Display_Name": attribute.label,
        "Attribute_Type": attribute.type,
        "Lookup_Options": list(attribute.options),
        "Default_Value_For_Options": attribute.default,
    }


def offer_views(form: Form) -> dict[int, Json]:
    return {key: {"Offer_ID": Id(key), "Offer_Name": name} for key, name in form.offers.items()}


def day(value: str) -> str:
    try:
        return datetime.strptime(value, "%Y-%m-%d").date().isoformat()
    except ValueError:
        raise ApiError(400, f"{value} is not a date in the form yyyy-MM-dd.") from None


@on_both("template")
def list_templates(call: Call, folder_id: str = "") -> Reply:
    kind = dict(call.request.query).get("templateType")
    templates = within(call.tenant.templates, "template", call, folder_id).values()
    return call.collection(template_view(template) for template in templates if kind in (None, template.kind))


@on_both("template", "/{template_id}")
def get_template(call: Call, template_id: str, folder_id: str = "") -> Reply:
    return call.reply(template_view(find(within(call.tenant.templates, "template", call, folder_id), template_id)))


@router.on("GET", "/templates/{template_id}/graphicimages")
def get_template_image(call: Call, template_id: str) -> Reply:
    find(call.tenant.templates, template_id)
    return Reply(200, IMAGE, [("Content-Type", "image/svg+xml")])


@on_both("form")
def list_forms(call: Call, folder_id: str = "") -> Reply:
    wanted = {FORM_FILTERS[name]: value for name, value in call.request.query if name in FORM_FILTERS}
    wanted |= {FORM_DATE_FILTERS[name]: day(value) for name, value in call.request.query if name in FORM_DATE_FILTERS}
    forms = within(call.tenant.forms, "form", call, folder_id).values()
    return call.collection(form_view(form) for form in forms if wanted.items() <= vars(form).items())


@on_both("form", "/{form_id}")
def get_form(call: Call, form_id: str, folder_id: str = "") -> Reply:
    return call.reply(form_view(form_at(call, form_id, folder_id)))


@on_both("form", "/{form_id}/attributes")
def list_attributes(call: Call, form_id: str, folder_id: str = "") -> Reply:
    return call.collection(map(attribute_view, form_at(call, form_id, folder_id).attributes.values()))


@on_both("form", "/{form_id}/attributes/{attribute_id}")
def get_attribute(call: Call, form_id: str, attribute_id: str, folder_id: str = "") -> Reply:
    attributes = {attribute.id: attribute for attribute in form_at(call, form_id, folder_id).attributes.values()}
    return call.reply(attribute_view(find(attributes, attribute_id)))


@on_both("form", "/{form_id}/offers")
def list_offers(call: Call, form_id: str, folder_id: str = "") -> Reply:
    return call.collection(offer_views(form_at(call, form_id, folder_id)).values())


@on_both("form", "/{form_id}/offers/{offer_id}")
def get_offer(call: Call, form_id: str, offer_id: str, folder_id: str = "") -> Reply:
    return call.reply(find(offer_views(form_at(call, form_id, folder_id)), offer_id))
