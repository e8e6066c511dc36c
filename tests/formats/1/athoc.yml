---
format_version: 1
attributes:
  - common_name: Work-Site
    name: Work site
    type: picklist
    tooltip: ""
    help_text: Where you spend most of your working week
    required: false
    users_can_update: true
    picklist_values:
      - common_name: DEPOT
        name: River depot
      - common_name: NORTH
        name: North gate
      - common_name: SOUTH
        name: South yard
    purge_picklist_values: true
users:
  - login: ada@example.org
    first_name: Ada
    last_name: Ray
    display_name: ""
    status: enabled
    attributes:
      MAPPING_ID: ""
      ORGANIZATION HIERARCHY: ""
      SUBSCRIBED-ORGANIZATIONS: ""
      Work-Site: NORTH
    devices:
      "5d0c7a52-91be-4c36-a8f4-27e3b6d1c940": ""
      Email-Personal: ""
      Email-Work: ada@example.org
      emergencyPhone: ""
      homePhone: ""
      sms: "+12025550143"
      workPhone: ""
  - login: bo@example.org
    first_name: Bo
    last_name: Lindqvist
    display_name: ""
    status: enabled
    attributes:
      MAPPING_ID: ""
      ORGANIZATION HIERARCHY: ""
      SUBSCRIBED-ORGANIZATIONS: ""
      Work-Site: SOUTH
    devices:
      "5d0c7a52-91be-4c36-a8f4-27e3b6d1c940": ""
      Email-Personal: ""
      Email-Work: bo@example.org
      emergencyPhone: ""
      homePhone: ""
      sms: "+12025550178"
      workPhone: ""
  - login: chloe@example.org
    first_name: Chloé
    last_name: Martin
    display_name: ""
    status: enabled
    attributes:
      MAPPING_ID: ""
      ORGANIZATION HIERARCHY: ""
      SUBSCRIBED-ORGANIZATIONS: ""
      Work-Site: DEPOT
    devices:
      "5d0c7a52-91be-4c36-a8f4-27e3b6d1c940": ""
      Email-Personal: ""
      Email-Work: chloe@example.org
      emergencyPhone: ""
      homePhone: ""
      sms: ""
      workPhone: "+12025550112"
  - login: dev@example.org
    first_name: Dev
    last_name: Nair
    display_name: ""
    status: disabled
    attributes:
      MAPPING_ID: ""
      ORGANIZATION HIERARCHY: ""
      SUBSCRIBED-ORGANIZATIONS: ""
      Work-Site: ""
    devices:
      "5d0c7a52-91be-4c36-a8f4-27e3b6d1c940": ""
      Email-Personal: ""
      Email-Work: ""
      emergencyPhone: ""
      homePhone: ""
      sms: ""
      workPhone: ""
static_lists:
  - common_name: RESPONDERS
    name: Response team
    description: ""
    members:
      - chloe@example.org
    nested_lists:
      - WARDENS
    exclusive: true
  - common_name: WARDENS
    name: Fire wardens
    description: Sweep their floor and report to the assembly point
    members:
      - ada@example.org
      - bo@example.org
    nested_lists: []
    exclusive: true
