"""The service's error codes."""

from __future__ import annotations

from enum import IntEnum
from typing import Any


class Code(IntEnum):
    """A refusal with no known code of its own, such as a duplicate group, is an INVALID_PARAMETER."""

    INVALID_PARAMETER = 103
    NO_PERMISSION = 104
    UNAUTHORIZED = 120
    INVALID_TOKEN = 130
    DOCUMENT_NOT_FOUND = 300
    ALREADY_UPLOADED = 303
    NAME_TAKEN = 308
    IN_ANOTHER_ROOM = 310
    PERMANENTLY_DELETED = 319
    ALREADY_DELETED = 320
    EMPTY_CONTENT = 328
    RECIPIENT_IS_LIST = 333
    NOT_ROOM_ADMIN = 350
    ROOM_NOT_FOUND = 351
    FOLDER_NOT_FOUND = 354
    FOLDER_EXISTS = 366
    DOCUMENT_LOCKED = 13350


class Failure(Exception):
    """Refuses the whole request or, inside bulk(), one item."""

    def __init__(self, text: str, code: Code = Code.INVALID_PARAMETER) -> None:
        super().__init__(text)
        self.code = code

    def as_messages(self) -> dict[str, Any]:
        return {"messages": [{"action": self.code.name, "code": self.code, "severity": "ERROR", "text": str(self)}]}

    def as_problem(self, item: str) -> dict[str, Any]:
        error = {"errorCode": self.code, "isAggregatedMessage": False, "errorArgs": [], "errorMessage": str(self)}
        return {"itemId": item, "errors": [error]}
