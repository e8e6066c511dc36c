---
# Save as .gitlab-ci.yml. It needs settings.yml, a requirements.yml that names driftless.saas, and a nightly schedule.
# Set CONNECT_URL and its companions as CI/CD variables, once for each of the environments audit and production.
default:
  image: python:3.12
  before_script:
    - pip install "ansible-core>=2.16"
    - ansible-galaxy collection install -r requirements.yml
    - pip install -r ~/.ansible/collections/ansible_collections/driftless/saas/requirements.txt

.report:
  environment:
    name: audit
    action: verify
  artifacts:
    when: always
    paths: [drift-report/]
    reports:
      junit: drift-report/drift.xml

plan:
  extends: .report
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    # Status 2 means changes, which is what a merge request is for.
    - ansible-playbook driftless.saas.audit -e @settings.yml || test $? -eq 2

apply:
  environment: production
  resource_group: production  # One apply at a time.
  rules:
    - if: $CI_PIPELINE_SOURCE == "push" && $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  script:
    - ansible-playbook driftless.saas.apply -e @settings.yml --diff

audit:
  extends: .report
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule"
  script:
    - ansible-playbook driftless.saas.audit -e @settings.yml
