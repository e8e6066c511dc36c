"""Checks an exchange with today's Keyclic API against the vendor's two OpenAPI files, using jsonschema."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from urllib.parse import unquote

from jsonschema import Draft4Validator, FormatChecker
from jsonschema.exceptions import best_match

from sandbox.faults import Truncated
from sandbox.wire import Reply
from tests.support.vendor_data import vendor_data

# Every departure from the files, with its reason. The code asks for each by name.
EXCEPTIONS = {
    "delete_place": "DELETE /places/{id} is in neither file; it is the conventional request, sent knowingly.",
    "anonymous_routes": "Registration and /auth/* are marked as needing a token, though they come before any login.",
    "undeclared_denials": "The OpenAPI 3 file requires a token but lists no 401 or 403.",
    "gateway_pages": "An HTML reply is an injected fault, which stands for a proxy and not for the API.",
    "uuid_pattern": "The pattern for ids escapes its first bracket, so that no UUID matches; the escape is removed.",
    "date_enum": "Date filters have an enum made of the two halves of a regular expression; their format is checked.",
    "required_links": "HAL schemas require keys that they declare under _links or _embedded, not at the top.",
}
FORMATS = FormatChecker(["date-time", "email", "uuid"])
ANNOTATIONS = {"description", "example", "default", "deprecated", "readOnly", "nullable", "externalDocs"}


def excused(name):
    return name in EXCEPTIONS


class Document:
    """One file. Its schemas become plain JSON Schema with references inlined, which validates several times faster."""

    def __init__(self, name):
        self.root = json.loads(vendor_data("keyclic", name).read_text(encoding="utf-8"))
        self.converted = {}

    def follow(self, node):
        while "$ref" in node:
            steps, node = node["$ref"].split("/")[1:], self.root
            for step in steps:
                node = node[step]
        return node

    def validator(self, node):
        return Draft4Validator(self.schema(node), format_checker=FORMATS)

    def schema(self, node):
        node = self.follow(node)
        if id(node) not in self.converted:
            # Stored before it is filled, because schemas refer to themselves.
            self.converted[id(node)] = {}
            self.converted[id(node)].update(self.convert(node))
        return self.converted[id(node)]

    def convert(self, node):
        result = {key: value for key, value in node.items() if key not in ANNOTATIONS}
        if "in" in node:
            result.pop("required", None)  # A Swagger 2 parameter is its own schema, but this key is not a list.
        # The parts of an allOf are merged, or each would refuse the others' keys.
        for part in map(self.follow, result.pop("allOf", [])):
            properties = result.get("properties", {}) | part.get("properties", {})
            required = result.get("required", []) + part.get("required", [])
            result |= {"type": "object", "properties": properties, "required": required}
        if "properties" in result:
            result["properties"] = {name: self.schema(inner) for name, inner in result["properties"].items()}
            result.setdefault("additionalProperties", False)
        for key in ("items", "additionalProperties"):
            if isinstance(result.get(key), dict):
                result[key] = self.schema(result[key])
        for key in result.keys() & {"anyOf", "oneOf"}:
            result[key] = [self.schema(inner) for inner in result[key]]
        repair(result)
        if node.get("nullable"):
            for key, null in (("enum", None), ("anyOf", {"type": "null"})):
                if key in result:
                    result[key] = [*result[key], null]
            if "type" in result:
                result["type"] = [result["type"], "null"]
        return result


def repair(schema):
    if schema.get("format") == "uuid" and "pattern" in schema and excused("uuid_pattern"):
        schema["pattern"] = schema["pattern"].replace("\\[", "[")
    if schema.get("format") == "date-time" and excused("date_enum"):
        schema.pop("enum", None)
    properties = schema.get("properties", {})
    if "required" in schema and "_links" in properties and excused("required_links"):
        schema["required"] = [key for key in schema["required"] if key in properties]


@dataclass(eq=False)
class Route:
    document: Document
    method: str
    template: str
    spec: dict

    def __post_init__(self):
        self.pattern = re.compile(re.sub(r"\{(\w+)\}", r"(?P<\1>[^/]+)", self.template))
        self.swagger = "swagger" in self.document.root
        self.parameters = [self.document.follow(item) for item in self.spec.get("parameters", [])]

    def needs_token(self):
        if self.template.startswith(("/security/register", "/auth/")) and excused("anonymous_routes"):
            return False
        return bool(self.spec.get("security", self.document.root.get("security")))

    def request_bodies(self):
        """Schemas by content type."""
        if not self.swagger:
            return {kind: item["schema"] for kind, item in self.spec.get("requestBody", {}).get("content", {}).items()}
        bodies = [item["schema"] for item in self.parameters if item["in"] == "body"]
        return {kind: body for body in bodies for kind in self.spec["consumes"]}

    def reply_bodies(self, status):
        response = self.spec["responses"][status]
        if not self.swagger:
            return {kind: item["schema"] for kind, item in response.get("content", {}).items()}
        return {kind: response["schema"] for kind in self.spec["produces"] if "schema" in response}


@cache
def routes():
    """By method. A literal segment wins over a parameter."""
    result = {}
    for document in (Document("swagger.json"), Document("swagger-v3.json")):
        for template, item in document.root["paths"].items():
            for method in item.keys() - {"parameters"}:
                result.setdefault(method.upper(), []).append(Route(document, method.upper(), template, item[method]))
    return {method: sorted(found, key=lambda route: route.template.count("{")) for method, found in result.items()}


def errors(validator, value, where):
    for error in validator.iter_errors(value):
        cause = best_match([error])
        yield f"{where}{cause.json_path[1:]}: {cause.message[:200]}"


def typed(text, schema):
    """Parameters travel as text."""
    if schema.get("type") in ("integer", "number") and re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text):
        return float(text) if "." in text else int(text)
    return {"true": True, "false": False}.get(text, text) if schema.get("type") == "boolean" else text


def parameter_problems(route, request):
    query = {}
    for name, value in request.query:
        query.setdefault(name, []).append(value)
    segments = route.pattern.fullmatch(request.path).groupdict()
    for parameter in route.parameters:
        name, place = parameter.get("name"), parameter["in"]
        if place == "query":
            texts = query.pop(name, None)
        elif place == "header":
            texts = request.headers.get_all(name)
        elif place == "path":
            texts = [unquote(segments[name])]
        else:
            continue
        where = f"{place} parameter {name}"
        if not texts:
            if parameter.get("required"):
                yield f"{where} is missing"
            continue
        validator = route.document.validator(parameter.get("schema", parameter))
        if validator.schema.get("type") == "array":
            yield from errors(validator, [typed(text, validator.schema["items"]) for text in texts], where)
        elif len(texts) > 1:
            yield f"{where} is repeated"
        else:
            yield from errors(validator, typed(texts[0], validator.schema), where)
    yield from (f"query parameter {name} is not declared" for name in query)


def header_problems(route, request):
    if route.needs_token() and not re.fullmatch(r"Bearer \S+", request.headers.get("Authorization", "")):
        yield "header Authorization holds no bearer token"
    offered = {kind.partition(";")[0] for status in route.spec["responses"] for kind in route.reply_bodies(status)}
    accepted = {kind.partition(";")[0].strip() for kind in request.headers.get("Accept", "*/*").split(",")}
    if offered and accepted.isdisjoint({*offered, "*/*", "application/*"}):
        yield f"header Accept admits none of {sorted(offered)}"


def plain(content_type):
    return content_type.replace(" ", "").lower()


@lru_cache(maxsize=4096)
def body_problems(route, status, content_type, body):
    """Of the request where `status` is None. Remembered, because ids are deterministic and so bodies recur."""
    where = "reply body" if status else "request body"
    schemas = route.reply_bodies(status) if status else route.request_bodies()
    if not schemas:
        # The OpenAPI 3 file gives its errors no schema.
        return [f"{where} is not declared"] if body and not (status and int(status) >= 400) else []
    schema = {plain(kind): schema for kind, schema in schemas.items()}.get(plain(content_type))
    if schema is None:
        return [f"{where} has content type {content_type!r}, not one of {sorted(schemas)}"]
    try:
        value = json.loads(body)
    except ValueError:
        return [f"{where} is not JSON"]
    return list(errors(route.document.validator(schema), value, where))


def reply_problems(route, outcome):
    reply = outcome.reply if isinstance(outcome, Truncated) else outcome
    if not isinstance(reply, Reply):
        return []
    content_type = {name.lower(): value for name, value in reply.headers}.get("content-type", "")
    if content_type == "text/html" and excused("gateway_pages"):
        return []
    if str(reply.status) in route.spec["responses"]:
        return body_problems(route, str(reply.status), content_type, reply.body)
    if reply.status in (401, 403) and not route.swagger and excused("undeclared_denials"):
        return []
    return [f"reply status {reply.status} is not declared"]


def problems(exchange) -> list[str]:
    """What the vendor's files forbid in this request and its reply; empty when both conform."""
    request = exchange.request
    route = next((route for route in routes().get(request.method, []) if route.pattern.fullmatch(request.path)), None)
    if route:
        found = [
            *parameter_problems(route, request),
            *header_problems(route, request),
            *body_problems(route, None, request.headers.get("Content-Type", ""), request.body),
            *reply_problems(route, exchange.outcome),
        ]
    elif request.method == "DELETE" and re.fullmatch("/places/[^/]+", request.path) and excused("delete_place"):
        found = []
    else:
        found = ["the route is in neither file"]
    return [f"{request.method} {request.path}: {problem}" for problem in found]
