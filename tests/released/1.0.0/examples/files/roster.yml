---
# Keep a leaver here, with `left: true`, until a run has removed them.
roster:
  - {email: ada@example.org, first_name: Ada, last_name: Ray, mobile: "+1 202 555 0143"}
  - {email: bruno@example.org, first_name: Bruno, last_name: Lefèvre, mobile: "+1 202 555 0178"}
  - {email: dana@example.org, first_name: Dana, last_name: Weiss, mobile: "+1 202 555 0112", left: true}
