---
# What plan, apply and audit have in common. Keep it at the top of your repository.
config_dir: config

# Undeclared objects of these kinds count as drift, and apply deletes them.
connect_prune: [meetings]
connect_ignore: [meetings/Scratch/*]
connect_max_deletions: 10
