---
format_version: 1
organizations:
  - name: Riverton
    alternate_name: ""
    description: Public works of the town of Riverton
    address:
      street_address: "1 Market Square"
      postal_code: "69001"
      locality: Riverton
    reference_prefix: ""
    start: ""
    end: ""
    archived: false
places:
  - parent: ""
    name: North depot
    description: Vehicles and road salt
    branch_code: ND
    address:
      street_address: "4 Mill Lane"
      postal_code: "69004"
      locality: Riverton
    visibility: private
  - parent: ""
    name: Town centre
    description: ""
    branch_code: TC
    address:
      street_address: ""
      postal_code: ""
      locality: ""
    visibility: public
  - parent: Town centre
    name: Market Square
    description: ""
    branch_code: ""
    address:
      street_address: ""
      postal_code: ""
      locality: ""
    visibility: public
categories:
  - parent: ""
    name: Bulky waste
    type: Request
    identification_number: "0300"
  - parent: ""
    name: Roads
    type: Incident
    identification_number: "0100"
  - parent: Roads
    name: Potholes
    type: Incident
    identification_number: "0110"
  - parent: ""
    name: Street lights
    type: Incident
    identification_number: "0200"
members:
  - email: ada@example.org
    roles:
      - Administrator
    first_name: Ada
    last_name: Moreau
    phone: ""
    type: collaborator
  - email: bo@example.org
    roles:
      - Agent
      - Operator
    first_name: Bo
    last_name: Lindqvist
    phone: ""
    type: collaborator
  - email: chidi@example.org
    roles:
      - Operator
    first_name: Chidi
    last_name: Okafor
    phone: ""
    type: collaborator
teams:
  - name: Lighting
    description: Street lights and signals
    address:
      street_address: ""
      postal_code: ""
      locality: ""
    contact_name: ""
    email: ""
    phone: ""
    manager: bo@example.org
    members:
      - bo@example.org
      - chidi@example.org
    exclusive: true
partners:
  - name: Resurfacing
    provider: Roadworks
    description: ""
    address:
      street_address: ""
      postal_code: ""
      locality: ""
    contact_name: ""
    email: jobs@example.org
    phone: ""
dispatch_rules:
  - category: Roads/Potholes
    place: Town centre
    team: ""
    partner: Resurfacing
  - category: Street lights
    place: ""
    team: Lighting
    partner: ""
