---
title: driftless.saas
changes_file: changelog.yaml
changes_format: combined
changelog_nice_yaml: true
changelog_sort: version
notesdir: fragments
keep_fragments: false
ignore_other_fragment_extensions: true
prelude_section_name: release_summary
prelude_section_title: Release Summary
trivial_section_name: trivial
use_fqcn: true
output:
  - file: CHANGELOG.md
    format: md
    global_toc: false
    per_release_toc: false
