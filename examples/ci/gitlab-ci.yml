---
# Save as .gitlab-ci.yml. It needs config/, a requirements.yml that names driftless.saas, and a nightly schedule.
# Set CONNECT_URL and its companions as CI/CD variables, once for each of the environments audit and production.
# Production also needs READ_API_TOKEN, a project access token with the scope read_api, to fetch the reviewed plan.
default:
  image: python:3.12
  before_script:
    - pip install "ansible-core>=2.16"
    - ansible-galaxy collection install -r requirements.yml
    - pip install -r ~/.ansible/collections/ansible_collections/driftless/saas/requirements.txt

validate:
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    - ansible-playbook driftless.saas.validate -e config_dir=config

plan:
  environment: {name: audit, action: verify}
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event" && $CI_MERGE_REQUEST_SOURCE_PROJECT_ID == $CI_MERGE_REQUEST_PROJECT_ID
  script:
    - ansible-playbook driftless.saas.plan -e config_dir=config
  artifacts:
    when: always
    expose_as: Plan
    paths: [drift-report/]

apply:
  environment: production
  resource_group: production  # One apply at a time.
  rules:
    - if: $CI_PIPELINE_SOURCE == "push" && $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  script:
    - |
      get() { curl -fsSL --header "Authorization: Bearer $READ_API_TOKEN" "$CI_API_V4_URL/projects/$CI_PROJECT_ID/$1"; }
      request=$(get "repository/commits/$CI_COMMIT_SHA/merge_requests" |
        python -c 'import json, sys; print(json.load(sys.stdin)[0]["iid"])')
      mkdir -p reviewed
      get "jobs/artifacts/refs%2Fmerge-requests%2F$request%2Fhead/raw/drift-report/plan.json?job=plan" >reviewed/plan.json
    - ansible-playbook driftless.saas.apply -e config_dir=config -e plan_file=reviewed/plan.json
  artifacts:
    when: always
    paths: [drift-report/]

audit:
  environment: {name: audit, action: verify}
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule"
  script:
    - ansible-playbook driftless.saas.audit -e config_dir=config
  artifacts:
    when: always
    paths: [drift-report/]
    reports:
      junit: drift-report/drift.xml
