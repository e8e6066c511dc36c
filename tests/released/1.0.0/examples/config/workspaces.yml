---
policies:
  - name: general
    settings:
      blockNonProvisionedUsers: true
  - name: room
    settings:
      logAccessActionsToFiles: true

watermarks:
  - position: middle
    color: gray
    font_size: 24
    lines:
      - {type: text, text: Confidential}
      - {type: viewer_email}

tags:
  - {name: Review by, type: date}

distribution_lists:
  - name: Directors
    description: The board
    members: [ada@example.org, bo@example.org]
    exclusive: true

rooms:
  - name: Board
    description: Papers for the directors
    administrators: [ada@example.org]
    exclusive: true

groups:
  - room: Board
    name: Readers
    role: VISITORS
    distribution_lists: [Directors]
    members: []
    exclusive: true
    download_protected: true
    download_original: false
    watermark: true
  - room: Board
    name: Secretariat
    role: CONTRIBUTORS
    members: [cy@example.org]
    exclusive: true
    download_original: true
    edit: true

folders:
  - {room: Board, path: Minutes/2027}
  - {room: Board, path: Remuneration}

permissions:
  - room: Board
    path: Remuneration
    grants:
      - {group: Readers, download_protected: false, spotlight: true}
      - {user: auditor@example.org, watermark: true, expires_after_days: 30}
    exclusive: true
