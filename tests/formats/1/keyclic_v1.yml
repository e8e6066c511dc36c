---
format_version: 1
organizations:
  - name: Riverton
    alternate_name: ""
    description: ""
    billing_email: ""
    notification_email: ""
places:
  - name: Harbour
    branch_code: ""
    polygon:
      type: Polygon
      coordinates:
        - - - 2.1
            - 48.1
          - - 2.2
            - 48.1
          - - 2.2
            - 48.2
          - - 2.1
            - 48.1
categories:
  - name: Lighting
    identification_number: ""
    color: "#ffcc00"
    icon: lightbulb
members: []
partners: []
