---
# An Adobe Connect account: its people, their rooms, and who may enter each.
users:
  - login: ada@example.org
    first_name: Ada
    last_name: Ray
    email: ada@example.org
    timezone: Europe/London
  - login: bruno@example.org
    first_name: Bruno
    last_name: Lefèvre
    email: bruno@example.org
    language: fr
    timezone: Europe/Paris
  - login: chiyo@example.org
    first_name: Chiyo
    last_name: Mori
    email: chiyo@example.org
    timezone: Asia/Tokyo

groups:
  - name: Sales
    description: Everyone who sells
    members: [bruno@example.org, chiyo@example.org]
    exclusive: true
  - name: live-admins  # The built-in Meeting Hosts. Each member takes a licence seat.
    members: [ada@example.org]

folders:
  - path: meetings/Sales
    description: Rooms of the sales team
  - path: meetings/Operations

meetings:
  - name: Weekly review
    folder: meetings/Sales
    url_path: weekly-review
    description: Pipeline and forecast
    start: 2027-03-01 09:00
    end: 2027-03-01 10:00
    timezone: Europe/Paris
    access: protected
  - name: Incident room
    folder: meetings/Operations
    url_path: incident
    description: Always open to the people on call
    access: private

permissions:
  - path: meetings/Sales/Weekly review
    grants:
      - {user: ada@example.org, permission: host}
      - {group: Sales, permission: participant}
    exclusive: true
  - path: meetings/Operations/Incident room
    grants:
      - {user: ada@example.org, permission: host}
      - {user: bruno@example.org, permission: presenter}
    exclusive: true
