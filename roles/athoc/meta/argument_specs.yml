---
argument_specs:
  main:
    short_description: Bring BlackBerry AtHoc to a declared state
    version_added: 1.0.0
    author: The driftless.saas maintainers
    description:
      - Runs M(driftless.saas.athoc_config), and registers its result as C(athoc_result).
      - The connection comes from the environment, or from C(module_defaults).
    options:
      athoc_config:
        description: The declared state. Give this or O(athoc_config_file).
        type: dict
      athoc_config_file:
        description: A YAML or JSON file on the controller that holds the declared state. It is data, never a template.
        type: path
      athoc_prune:
        description: The kinds whose undeclared objects are deleted. By default, none.
        type: list
        elements: str
      athoc_ignore:
        description: Names that O(athoc_prune) spares, as shell patterns.
        type: list
        elements: str
      athoc_max_deletions:
        description: A plan with more deletions fails before any write. By default, 10.
        type: int
      athoc_tenant:
        description: The only address, with its organization, that the configuration may be applied to.
        type: str
        version_added: 1.1.0
      athoc_protect:
        description: Names that are never deleted, as shell patterns.
        type: list
        elements: str
        version_added: 1.1.0
      athoc_unmanaged:
        description: What to make of objects that no entry mentions.
        type: str
        choices: [report, drift, ignore]
        version_added: 1.1.0
      athoc_other_access:
        description: Whether an access list that no entry declares is left alone, or must inherit.
        type: str
        choices: [unmanaged, inherited]
        version_added: 1.1.0
      athoc_limits:
        description: The most deletions, removals and updates that a plan may have.
        type: dict
        version_added: 1.1.0
      athoc_leavers:
        description: What pruning does to an undeclared user. By default, V(delete).
        type: str
        choices: [delete, disable]
        version_added: 1.1.0
