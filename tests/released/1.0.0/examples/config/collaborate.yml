---
# A field marketing team's folders, lists and campaigns. The templates and forms are those of the sandbox.
folders:
  - kind: template
    path: Regions
    description: One folder for each sales region
  - kind: template
    path: Regions/North
    description: Kept by ada@example.org
  - kind: template
    path: Regions/South
    description: Kept by bo@example.org
  - kind: form
    path: Targeting
    description: Forms that choose an audience

projects:
  - kind: list
    name: Lapsed customers
    template: Simple List
    description: No purchase for a year
    forms:
      Audience:
        segments: [Lapsed]

  - kind: advanced_list
    name: Southern newcomers
    template: Advanced List
    description: For the welcome calls
    status: not_started
    forms:
      Audience:
        region: South
        segments: [New]

  - kind: campaign
    name: Northern loyalty offer
    template: On-demand Campaign
    description: Free delivery for regular customers
    status: in_progress
    forms:
      Audience:
        region: North
        segments: [Loyal, New]
        minimum_age: 21
      Message:
        subject: Free delivery, with our thanks
        channel: Email
