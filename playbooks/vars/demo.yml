---
athoc_config:
  users:
    - {login: ada@example.org, first_name: Ada, last_name: Ray, devices: {Email-Work: ada@example.org}}
  static_lists:
    - {common_name: FIRST-AID, name: First aiders, members: [ada@example.org]}

collaborate_config:
  folders:
    - {kind: template, path: Regions/North}

connect_config:
  folders:
    - path: meetings/Operations
  meetings:
    - {name: Incident room, folder: meetings/Operations, url_path: incident, access: private}

keyclic_config:
  places:
    - {name: Town centre}
    - {name: Market Square, parent: Town centre}

workspaces_config:
  rooms:
    - {name: Board, description: Papers for the directors}
  folders:
    - {room: Board, path: Minutes}
