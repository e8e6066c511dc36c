---
argument_specs:
  main:
    short_description: Bring Keyclic to a declared state
    version_added: 1.0.0
    author: The driftless.saas maintainers
    description:
      - Runs M(driftless.saas.keyclic_config), and registers its result as C(keyclic_result).
      - The connection comes from the environment, or from C(module_defaults).
    options:
      keyclic_config:
        description: The declared state. Give this or O(keyclic_config_file).
        type: dict
      keyclic_config_file:
        description: A YAML or JSON file on the controller that holds the declared state. It is data, never a template.
        type: path
      keyclic_prune:
        description: The kinds whose undeclared objects are deleted. By default, none.
        type: list
        elements: str
      keyclic_ignore:
        description: Names that O(keyclic_prune) spares, as shell patterns.
        type: list
        elements: str
      keyclic_max_deletions:
        description: A plan with more deletions fails before any write. By default, 10.
        type: int
      keyclic_tenant:
        description: The only address, with its organization, that the configuration may be applied to.
        type: str
        version_added: 1.1.0
      keyclic_protect:
        description: Names that are never deleted, as shell patterns.
        type: list
        elements: str
        version_added: 1.1.0
      keyclic_unmanaged:
        description: What to make of objects that no entry mentions.
        type: str
        choices: [report, drift, ignore]
        version_added: 1.1.0
      keyclic_other_access:
        description: Whether an access list that no entry declares is left alone, or must inherit.
        type: str
        choices: [unmanaged, inherited]
        version_added: 1.1.0
      keyclic_limits:
        description: The most deletions, removals and updates that a plan may have.
        type: dict
        version_added: 1.1.0
      keyclic_include_contacts:
        description: Whether contacts, who are residents, are pruned and audited like staff. By default, no.
        type: bool
        version_added: 1.1.0
