---
format_version: 1
custom_fields: []
users:
  - login: ada@example.org
    first_name: Ada
    last_name: Ray
    email: ada@example.org
    language: en
    timezone: Europe/London
    custom_fields: {}
  - login: bruno@example.org
    first_name: Bruno
    last_name: Lefèvre
    email: bruno@example.org
    language: fr
    timezone: Europe/Paris
    custom_fields: {}
  - login: chiyo@example.org
    first_name: Chiyo
    last_name: Mori
    email: chiyo@example.org
    language: en
    timezone: Asia/Tokyo
    custom_fields: {}
groups:
  - name: Sales
    description: Everyone who sells
    members:
      - bruno@example.org
      - chiyo@example.org
    exclusive: true
folders:
  - path: meetings/Operations
    description: ""
  - path: meetings/Sales
    description: Rooms of the sales team
meetings:
  - folder: meetings/Operations
    name: Incident room
    url_path: incident
    description: Always open to the people on call
    start: ""
    end: ""
    language: en
    template: ""
    access: private
    custom_fields: {}
  - folder: meetings/Sales
    name: Weekly review
    url_path: weekly-review
    description: Pipeline and forecast
    start: "2027-03-01T08:00:00Z"
    end: "2027-03-01T09:00:00Z"
    language: en
    template: ""
    access: protected
    custom_fields: {}
permissions:
  - path: meetings/Operations/Incident room
    grants:
      - user: ada@example.org
        permission: host
      - user: bruno@example.org
        permission: presenter
    exclusive: true
  - path: meetings/Sales/Weekly review
    grants:
      - group: Sales
        permission: participant
      - user: ada@example.org
        permission: host
    exclusive: true
