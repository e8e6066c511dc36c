"""What no source confirms. Each write that rests on one of these is read back."""

from __future__ import annotations

# Those that the option `overrides` replaces.
GUESSES = {
    # The vendor's SDK marks the route under /rooms obsolete, and documents this one for sent files.
    "new_version_route": "/documents/{guid}/update",
    # The access to this folder is taken for the access to the room.
    "root_path": "/",
    # A grant to everyone must carry an address.
    "everyone_address": "Everyone",
    # The key of a group's managers, in the reply about one group.
    "group_managers": "managers",
}

# The codes by which the route for a new version might turn a room's document away. The obsolete one is then used.
NOT_A_SENT_FILE = ("300", "310")
# A document shows one of these once its bytes have arrived, even while it is being converted.
SIGNS_OF_UPLOAD = ("name", "filename", "originalSize")
# The codes by which a look-up says that there is no such document.
NO_SUCH_DOCUMENT = ("300", "319", "320")
# Of a date in a reply that has no offset.
SERVER_TIME_ZONE = "UTC"
# The SDK also spells them String, Number and Date.
TAG_TYPES = ("string", "number", "date")
# A date tag is taken to hold a day. At noon it is the same day in nearly every zone.
TAG_TIME_OF_DAY = "12:00:00+00:00"
# The longest that servers allow is unknown.
SIGNED_TOKEN_SECONDS = 300

# Each flag in its three spellings, paired by meaning: in Perms, in PermissionSet and in RoomEntity.
FLAGS = {
    "download_original": ("downloadOriginal", "downloadOriginal", "permissionDownloadOriginal"),
    "download_protected": ("download", "downloadControlled", "permissionDownloadProtected"),
    "copy_paste": ("copy", "copy", "permissionCopyPaste"),
    "print": ("print", "print", "permissionPrint"),
    "edit": ("edit", "edit", "permissionEdit"),
    "spotlight": ("spotlight", "spotlight", "permissionSpotlight"),
    "watermark": ("watermark", "watermark", "permissionWatermark"),
    "programmatic_access": ("progAccess", "programmaticAccess", "permissionProgrammaticAccess"),
    "comment": ("comment", "comment", ""),
}
