---
argument_specs:
  main:
    short_description: Bring BlackBerry Workspaces to a declared state
    version_added: 1.0.0
    author: The driftless.saas maintainers
    description:
      - Runs M(driftless.saas.workspaces_config), and registers its result as C(workspaces_result).
      - The connection comes from the environment, or from C(module_defaults).
    options:
      workspaces_config:
        description: The declared state. Give this or O(workspaces_config_file).
        type: dict
      workspaces_config_file:
        description: A YAML or JSON file on the controller that holds the declared state. It is data, never a template.
        type: path
      workspaces_prune:
        description: The kinds whose undeclared objects are deleted. By default, none.
        type: list
        elements: str
      workspaces_ignore:
        description: Names that O(workspaces_prune) spares, as shell patterns.
        type: list
        elements: str
      workspaces_max_deletions:
        description: A plan with more deletions fails before any write. By default, 10.
        type: int
      workspaces_tenant:
        description: The only address, with its organization, that the configuration may be applied to.
        type: str
        version_added: 1.1.0
      workspaces_protect:
        description: Names that are never deleted, as shell patterns.
        type: list
        elements: str
        version_added: 1.1.0
      workspaces_unmanaged:
        description: What to make of objects that no entry mentions.
        type: str
        choices: [report, drift, ignore]
        version_added: 1.1.0
      workspaces_other_access:
        description: Whether an access list that no entry declares is left alone, or must inherit.
        type: str
        choices: [unmanaged, inherited]
        version_added: 1.1.0
      workspaces_limits:
        description: The most deletions, removals and updates that a plan may have.
        type: dict
        version_added: 1.1.0
