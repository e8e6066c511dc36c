---
# A town's public works in Keyclic, for today's API. Apply it with driftless.saas.keyclic_config.
format_version: 1

organizations:
  - name: Riverton
    description: Public works of the town of Riverton
    address: {street_address: 1 Market Square, postal_code: "69001", locality: Riverton}

places:
  - name: Town centre
    branch_code: TC
    visibility: public
  - name: Market Square
    parent: Town centre
    visibility: public
  - name: North depot
    branch_code: ND
    description: Vehicles and road salt
    address: {street_address: 4 Mill Lane, postal_code: "69004", locality: Riverton}
    visibility: private

categories:
  - {name: Roads, type: Incident, identification_number: "0100"}
  - {name: Potholes, parent: Roads, type: Incident, identification_number: "0110"}
  - {name: Street lights, type: Incident, identification_number: "0200"}
  - {name: Bulky waste, type: Request, identification_number: "0300"}

members:
  - {email: ada@example.org, first_name: Ada, last_name: Moreau, roles: [Administrator]}
  - {email: bo@example.org, first_name: Bo, last_name: Lindqvist, roles: [Agent, Operator]}
  - {email: chidi@example.org, first_name: Chidi, last_name: Okafor, roles: [Operator]}

teams:
  - name: Lighting
    description: Street lights and signals
    manager: bo@example.org
    members: [bo@example.org, chidi@example.org]
    exclusive: true

partners:
  - name: Resurfacing
    provider: Roadworks
    email: jobs@example.org

dispatch_rules:
  - {category: Street lights, team: Lighting}
  - {category: Roads/Potholes, place: Town centre, partner: Resurfacing}
