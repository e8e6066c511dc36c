"""Operator roles, and the sets of them that operations ask for."""

from __future__ import annotations

# Abbreviation: common name and name. The common names of SA, BA, BO, AcM, AcO, PM and PIM are inferred.
ROLES = {
    "EA": ("RENTADM", "Enterprise Administrator"),
    "OA": ("RORGADM", "Organization Administrator"),
    "SA": ("RSYSADM", "System Administrator"),
    "BA": ("RBASADM", "Basic Administrator"),
    "BO": ("RBASOP", "Basic Operator"),
    "EUM": ("REUM", "End Users Manager"),
    "AM": ("RAM", "Alert Manager"),
    "AAM": ("RAAM", "Advanced Alert Manager"),
    "AP": ("RAPUB", "Alert Publisher"),
    "AAP": ("RAAPUB", "Advanced Alert Publisher"),
    "DAC": ("RSAC", "Draft Alert Creator"),
    "RM": ("RRM", "Report Manager"),
    "AcM": ("RACM", "Accountability Manager"),
    "AcO": ("RACO", "Accountability Officer"),
    "PM": ("RPM", "Plan Manager"),
    "PIM": ("RPIM", "Plan Incident Manager"),
    "DLM": ("RDLM", "Distribution Lists Manager"),
    "SDK": ("RSDK", "SDK User"),
    "CAM": ("RCAM", "Connect Agreement Manager"),
    "CM": ("RCOLLAB", "Collaboration Manager"),
    "ALM": ("RALM", "Activity Log Manager"),
    "ALV": ("RALV", "Activity Log Viewer"),
    "GM": ("RGEOM", "Geofence Manager"),
}


def _codes(abbreviations: str) -> frozenset[str]:
    return frozenset(ROLES[abbreviation][0] for abbreviation in abbreviations.split())


SDK = _codes("SDK")
ALL = _codes(" ".join(ROLES)) - _codes("GM")
ANY = ALL - _codes("DLM")
USERS = _codes("EA OA BA EUM AM AAM")
VALUES = _codes("EA OA BA EUM")
ATTR = _codes("EA OA SA AM AAM")
LISTS = _codes("EA OA BA AM AAM")
OPS = _codes("EA OA SA BA")
ADMIN = _codes("EA OA SA")
PUB = _codes("EA OA BA BO AM AAM AP AAP DAC PM PIM")
READ = PUB | _codes("RM")
FOLDER = _codes("EA OA SA AM AAM AAP PM PIM")
REPORT = _codes("EA OA BA BO AM AAM AAP EUM RM")
ACCT = _codes("EA AcM AcO PM PIM")
