"""What no source confirms. Each write that rests on one of these is read back."""

from __future__ import annotations

# The vendor's SDK marks the route under /rooms obsolete, and documents this one for sent files.
NEW_VERSION = "/documents/{guid}/update"
# The codes by which that route might turn a room's document away. The obsolete one is then used.
NOT_A_SENT_FILE = ("300", "310")
# A document shows one of these once its bytes have arrived, even while it is being converted.
SIGNS_OF_UPLOAD = ("name", "filename", "originalSize")
# The codes by which a look-up says that there is no such document.
NO_SUCH_DOCUMENT = ("300", "319", "320")
# The access to this folder is taken for the access to the room.
ROOT_FOLDER = {"path": "/"}
# Of a date in a reply that has no offset.
SERVER_TIME_ZONE = "UTC"
# The SDK also spells them String, Number and Date.
TAG_TYPES = ("string", "number", "date")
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
