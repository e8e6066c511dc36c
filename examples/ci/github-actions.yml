---
# Save as .github/workflows/saas.yml. It needs config/, and a requirements.yml that names driftless.saas.
name: SaaS configuration

"on":
  pull_request:
  push:
    branches: [main]
  schedule:
    - cron: 17 3 * * *

permissions:
  actions: read
  contents: read
  pull-requests: write

jobs:
  saas:
    runs-on: ubuntu-latest
    # Give each of these two environments its own secrets, and let only main deploy to production.
    environment: ${{ github.event_name == 'push' && 'production' || 'audit' }}
    # One apply at a time.
    concurrency: saas-${{ github.event_name }}-${{ github.ref }}
    env:
      CONNECT_URL: ${{ vars.CONNECT_URL }}
      CONNECT_USERNAME: ${{ secrets.CONNECT_USERNAME }}
      CONNECT_PASSWORD: ${{ secrets.CONNECT_PASSWORD }}
    steps:
      - uses: actions/checkout@v4

      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"

      - name: Install
        run: |
          pip install "ansible-core>=2.16"
          ansible-galaxy collection install -r requirements.yml
          pip install -r ~/.ansible/collections/ansible_collections/driftless/saas/requirements.txt

      - name: Validate
        run: ansible-playbook driftless.saas.validate -e config_dir=config

      - name: Plan
        id: plan
        # A pull request from a fork gets no secrets, so it is only validated.
        if: github.event_name == 'pull_request' && !github.event.pull_request.head.repo.fork
        run: ansible-playbook driftless.saas.plan -e config_dir=config

      - name: Comment on the pull request
        if: ${{ !cancelled() && steps.plan.outcome != 'skipped' }}
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.number }}
        run: gh pr comment "$NUMBER" --body-file drift-report/plan.md --edit-last --create-if-none

      - name: Fetch the reviewed plan
        if: github.event_name == 'push'
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          head=$(gh api "repos/{owner}/{repo}/commits/$GITHUB_SHA/pulls" --jq '.[0].head.sha')
          run=$(gh run list --workflow saas.yml --event pull_request --commit "${head:?}" --status success \
            --json databaseId --jq '.[0].databaseId')
          gh run download "${run:?}" --name drift-report --dir reviewed

      - name: Apply
        if: github.event_name == 'push'
        run: ansible-playbook driftless.saas.apply -e config_dir=config -e plan_file=reviewed/plan.json

      - name: Audit
        if: github.event_name == 'schedule'
        run: ansible-playbook driftless.saas.audit -e config_dir=config

      - name: Show the report
        if: ${{ !cancelled() && github.event_name == 'schedule' }}
        run: cat drift-report/drift.md >> "$GITHUB_STEP_SUMMARY"

      - name: Keep the plan, the record or the report
        if: always()
        uses: actions/upload-artifact@v4
        with:
          name: drift-report
          path: drift-report
          if-no-files-found: ignore
          overwrite: true
