---
format_version: 1
folders:
  - kind: form
    path: Targeting
    description: Forms that choose an audience
  - kind: template
    path: Regions
    description: One folder for each sales region
  - kind: template
    path: Regions/North
    description: Kept by ada@example.org
  - kind: template
    path: Regions/South
    description: Kept by bo@example.org
projects:
  - kind: advanced_list
    name: Southern newcomers
    template: Advanced List
    description: For the welcome calls
    status: not_started
    forms:
      Audience:
        minimum_age:
          - "18"
        region:
          - South
        segments:
          - New
    recurrence: {}
  - kind: campaign
    name: Northern loyalty offer
    template: On-demand Campaign
    description: Free delivery for regular customers
    status: in_progress
    forms:
      Audience:
        minimum_age:
          - "21"
        region:
          - North
        segments:
          - Loyal
          - New
      Message:
        channel:
          - Email
        subject:
          - Free delivery, with our thanks
    recurrence: {}
  - kind: list
    name: Lapsed customers
    template: Simple List
    description: No purchase for a year
    status: in_progress
    forms:
      Audience:
        minimum_age:
          - "18"
        region: []
        segments:
          - Lapsed
    recurrence: {}
