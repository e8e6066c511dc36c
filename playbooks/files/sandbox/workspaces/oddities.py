"""What an old tenant holds that a client does not expect."""

from __future__ import annotations

from dataclasses import replace
from datetime import timedelta

from .model import ADMINISTRATORS, EVERYONE, FULL_ACCESS, Grant
from .tenant import EPOCH, Tenant

VIEW = Grant(frozenset({"watermark"}), is_default=True)
AMARA, BRUNO, CHEN = "amara.okafor@example.org", "bruno.okafor@example.org", "chen.okafor@example.org"
ODD_NAMES = (
    "Line\x0bbreak",
    "\u200bInvisible",
    "Invisible",
    "Not a character \uffff",
    "Clear\x1b[2J",
    "Straße",
    "Strasse",
    "Legal",
    "legal",
    "l'Orée",
    "l\u2019Orée",
    "Caf\u00e9",
    "Cafe\u0301",
    "Trailing space ",
    "[EXT] Partners",
    "R&D <50%> #1?",
    "{{ 7 * 7 }}",
    "00123",
    "no",
    "A+",
)


def add_all(tenant: Tenant) -> None:
    add_namesakes(tenant)
    add_odd_names(tenant)
    add_odd_people(tenant)
    add_odd_administrators(tenant)
    add_odd_grants(tenant)
    add_odd_inheritance(tenant)
    add_odd_files(tenant)
    add_long_listings(tenant)
    add_rooms_out_of_reach(tenant)
    add_sent_files(tenant)
    add_tag_values(tenant)


def add_namesakes(tenant: Tenant) -> None:
    for owner in (AMARA, BRUNO):
        personal = tenant.add_room("My Workspace", administrators=[owner], creator=owner)
        personal.personal = True
        tenant.add_document(personal, "/Notes.txt")
        tenant.add_room("Tenders", administrators=[tenant.username, owner], creator=owner)
    # Nothing but the uuid tells these two apart.
    for description in ("First attempt", "Second attempt"):
        tenant.add_room("Test", description, [tenant.username, CHEN], creator=CHEN)
    tenant.delete(tenant.add_room("Facilities", "In the recycle bin, beside its successor"))


def add_odd_names(tenant: Tenant) -> None:
    room = tenant.add_room("Imported\x0bnames", "From the old file server \uffff\x1b[2J\nSecond line")
    for name in ODD_NAMES:
        tenant.add_folder(room, name)
    for name in (*ODD_NAMES[:7], "[EXT] Partners", "Buy/Sell", "administrators", AMARA):
        tenant.add_group(room, name, grant=VIEW)
    for name in ("Straße", "Strasse", "Line\x0bbreak"):
        tenant.grant(tenant.add_document(room, f"/Legal/{name}.txt"), ("USER", BRUNO), VIEW)
    tenant.add_document(room, "/legal/Same name")
    tenant.add_folder(room, "/legal/Same name")
    tenant.add_folder(room, f"/{room.root.name}")
    # Only an import leaves a separator in a folder's name: no path reaches this one.
    room.root.attach(tenant.new_folder(room, "2019/2020"))
    room.root.attach(tenant.new_folder(room, "Old\\Share"))
    tenant.add_folder(tenant.add_room("Mergers/Acquisitions"), "Targets")
    for name in ("Maße", "Masse"):
        tenant.add_room(name)
    for name in ("Sales/EMEA", "100% remote?", "Straße", "Strasse", "\u200bAccountants", "Clear\x1b[2J"):
        tenant.add_list(name, [CHEN])
    tenant.add_tag("Line\x0bbreak")
    tenant.add_tag("Region", "CHOICE")


def add_odd_people(tenant: Tenant) -> None:
    addresses = ["weiß@example.org", "weiss@example.org", "\u200bzoe@example.org", "zoe@example.org"]
    for address in addresses:
        tenant.add_user(address)
    tenant.users[AMARA].aliases.append("amara.maiden@example.org")
    addresses += ["o'neil+rooms@example.org", "néant", "jo bloggs@example.org", "amara.maiden@example.org"]
    tenant.add_list("Migrated contacts", addresses)
    tenant.add_group(tenant.add_room("Alumni"), "Migrated", addresses, VIEW)
    tenant.add_list("Nobody")
    north, south = tenant.add_list("North", [AMARA]), tenant.add_list("South", [BRUNO])
    north.members.add(("DISTRIBUTION_LIST", "South"))
    south.members |= {("DISTRIBUTION_LIST", "North"), tenant.add_directory_group([CHEN])}


def add_odd_administrators(tenant: Tenant) -> None:
    room = tenant.add_room("Compliance")
    tenant.add_document(room, "/Policies/Conduct.pdf")
    admins = room.entities[ADMINISTRATORS].members
    admins |= {
        ("DISTRIBUTION_LIST", "Department heads"),
        tenant.add_directory_group(["compliance.officer@example.org"]),
    }
    tenant.add_group(room, "Deputies", ["emil.novak@example.org"], FULL_ACCESS)
    tenant.grant(room.root, ("USER", "farah.novak@example.org"), FULL_ACCESS)
    tenant.grant(room.root, tenant.add_directory_group(["chen.novak@example.org"]), FULL_ACCESS)
    reviewers = tenant.add_group(room, "Reviewers", grant=VIEW)
    reviewers.members.add(("DISTRIBUTION_LIST", "Works council"))
    reviewers.managers.add(("DISTRIBUTION_LIST", "Works council"))


def add_odd_grants(tenant: Tenant) -> None:
    room = tenant.add_room("Extranet")
    for name in ("Public", "Partners", "Directory", "Mailing", "Federated", "Expired"):
        tenant.add_document(room, f"/{name}/Index.txt")
    folders = room.root.folders
    tenant.grant(folders["Public"], EVERYONE, VIEW)
    tenant.grant(folders["Partners"], ("DOMAIN", "partner.example.org"), replace(VIEW, expiration_days=30))
    tenant.grant(folders["Directory"], tenant.add_directory_group([BRUNO]), VIEW)
    tenant.grant(folders["Mailing"], ("DISTRIBUTION_LIST", "Accountants"), VIEW)
    tenant.grant(folders["Federated"], ("FEDERATED_ROLE", "urn:example:reviewers"), VIEW)
    expired = Grant(frozenset({"print"}), expiration_date=EPOCH - timedelta(days=400))
    tenant.grant(folders["Expired"], ("USER", "former@partner.example.org"), expired)
    tenant.grant(folders["Expired"].documents["Index.txt"], ("USER", "intern@partner.example.org"), expired)
    tenant.add_group(room, "Null flags", [CHEN], replace(VIEW, null_flags=True))
    tenant.add_group(room, "Counsel", [AMARA], replace(VIEW, role="Outside counsel"))
    tenant.add_group(room, "No access", [BRUNO], VIEW)
    tenant.revoke(room.root, ("GROUP", "No access"))


def add_odd_inheritance(tenant: Tenant) -> None:
    room, staff = tenant.add_room("Records"), ("GROUP", "Staff")
    tenant.add_group(room, staff[1], [AMARA, BRUNO], VIEW)
    # Both files inherit, but only the earlier has an entry that is not a default.
    tenant.add_document(room, "/Earlier.txt")
    tenant.add_group(room, "Visitors of 2024", [CHEN], replace(VIEW, is_default=False))
    tenant.add_document(room, "/Later.txt")
    tenant.revoke(tenant.add_document(room, "/Revoked.txt"), staff)
    tenant.grant(tenant.add_document(room, "/Widened.txt"), staff, Grant(frozenset({"downloadOriginal", "print"})))
    tenant.add_folder(room, "/Same as parent").own_grants()
    closed = tenant.add_folder(room, "/Closed")
    for key in (staff, ("GROUP", "Visitors of 2024")):
        tenant.revoke(closed, key)
    tenant.add_document(room, "/Closed/Inner/Price.txt")
    tenant.grant(tenant.add_folder(room, "/Closed/Inner/Reopened"), staff, VIEW)
    tenant.add_folder(room, "/No mark").hides_mark = True
    tenant.add_document(room, "/No mark.txt").hides_mark = True
    tenant.add_folder(room, "/".join(f"Level {number}" for number in range(1, 13)))


def add_odd_files(tenant: Tenant) -> None:
    room = tenant.room("Records")
    tenant.add_document(room, "/Files/Locked.docx").locked_by = AMARA
    tenant.add_document(room, "/Files/Damaged.pdf").conversion_failed = True
    tenant.add_document(room, "/Files/Shortcut").object_type = "LINK"
    tenant.delete(tenant.add_document(room, "/Files/Replaced.txt"))
    tenant.add_version(tenant.add_document(room, "/Files/Replaced.txt"), b"second version")
    tenant.delete(tenant.add_folder(room, "/Files/Recycled"))
    tenant.reserve(room, AMARA)  # An upload that was never finished.


def add_long_listings(tenant: Tenant) -> None:
    """Each is longer than the largest page, and what matters stands on the last."""
    count = tenant.max_page_size + 5
    bidders = tenant.add_room("Supplier portal")
    for number in range(1, count):
        tenant.add_group(bidders, f"Supplier {number:03}", grant=VIEW)
        tenant.add_list(f"Branch {number:03}")
    tenant.add_group(bidders, f"Supplier {count}", ["sales@supplier.example.org"], VIEW)
    tenant.add_list(f"Branch {count}", [BRUNO])
    scans = tenant.add_room("Scans")
    for number in range(1, count):
        tenant.add_document(scans, f"/Scan {number:03}.pdf")
    tenant.grant(tenant.add_document(scans, f"/Scan {count}.pdf"), ("USER", "notary@partner.example.org"), VIEW)


def add_rooms_out_of_reach(tenant: Tenant) -> None:
    """The API account administers the organization, which does not let it see files."""
    room = tenant.add_room("Investigations", administrators=[CHEN], creator=CHEN)
    tenant.add_document(room, "/Open/Statement.pdf")
    # Its creator and only administrator has left the organization.
    tenant.add_room("Orphaned", administrators=["leaver@example.org"], creator="leaver@example.org")


def add_sent_files(tenant: Tenant) -> None:
    client, former = ("USER", "client@customer.example.org"), ("USER", "former@customer.example.org")
    view = Grant(frozenset({"watermark"}))
    for content in (b"first offer", b"second offer"):
        tenant.add_sent_file("Offer.pdf", {client: view}, content)
    tenant.add_sent_file("Recalled.pdf", {client: replace(view, null_flags=True), former: replace(view, revoked=True)})
    tenant.add_sent_file("Lapsed.pdf", {former: replace(view, expiration_date=EPOCH - timedelta(days=400))})
    tenant.add_sent_file("Circular.pdf", {("DISTRIBUTION_LIST", "Nobody"): view, tenant.add_directory_group(): view})
    tenant.add_sent_file("Line\x0bbreak.pdf", {client: view})
    tenant.delete(tenant.add_sent_file("Deleted.pdf", {client: view}))
    # Received, under the name of one that was sent.
    tenant.add_sent_file("Offer.pdf", {("USER", tenant.username): view}, sender="sales@supplier.example.org")


def add_tag_values(tenant: Tenant) -> None:
    values = [("Classification", "Internal"), ("Classification", "Legal, privileged"), ("Line\x0bbreak", "00123")]
    values += [("Fiscal year", "2024.0"), ("Review by", "2025-06-30T00:00:00-0700")]
    tenant.room("Records").root.documents["Earlier.txt"].tags = {(tenant.tags[tag].id, text) for tag, text in values}
