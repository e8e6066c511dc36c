---
# A small site: where people work, how to reach them, and who responds first.
attributes:
  - common_name: Work-Site
    name: Work site
    type: picklist
    help_text: Where you spend most of your working week
    users_can_update: true
    picklist_values:
      - {common_name: NORTH, name: North gate}
      - {common_name: SOUTH, name: South yard}
      - {common_name: DEPOT, name: River depot}
    purge_picklist_values: true

users:
  - login: ada@example.org
    first_name: Ada
    last_name: Ray
    status: enabled
    attributes:
      Work-Site: NORTH
    devices:
      Email-Work: ada@example.org
      sms: "+1 202 555 0143"
  - login: bo@example.org
    first_name: Bo
    last_name: Lindqvist
    status: enabled
    attributes:
      Work-Site: SOUTH
    devices:
      Email-Work: bo@example.org
      sms: "+1 202 555 0178"
  - login: chloe@example.org
    first_name: Chloé
    last_name: Martin
    status: enabled
    attributes:
      Work-Site: DEPOT
    devices:
      Email-Work: chloe@example.org
      workPhone: "+1 202 555 0112"
  - login: dev@example.org
    first_name: Dev
    last_name: Nair
    status: disabled  # On leave

static_lists:
  - common_name: WARDENS
    name: Fire wardens
    description: Sweep their floor and report to the assembly point
    members: [ada@example.org, bo@example.org]
    exclusive: true
  - common_name: RESPONDERS
    name: Response team
    members: [chloe@example.org]
    nested_lists: [WARDENS]
    exclusive: true
