---
# Save as .github/workflows/saas.yml. It needs settings.yml, and a requirements.yml that names driftless.saas.
name: SaaS configuration

"on":
  pull_request:
  push:
    branches: [main]
  schedule:
    - cron: 17 3 * * *

permissions:
  contents: read
  pull-requests: write

jobs:
  saas:
    # Pull requests from forks get no secrets.
    if: ${{ !github.event.pull_request.head.repo.fork }}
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

      - name: Plan
        if: github.event_name == 'pull_request'
        # Status 2 means changes, which is what a pull request is for.
        run: ansible-playbook driftless.saas.audit -e @settings.yml || test $? -eq 2

      - name: Apply
        if: github.event_name == 'push'
        run: ansible-playbook driftless.saas.apply -e @settings.yml --diff

      - name: Audit
        if: github.event_name == 'schedule'
        run: ansible-playbook driftless.saas.audit -e @settings.yml

      - name: Show the report
        if: ${{ !cancelled() && github.event_name != 'push' }}
        run: cat drift-report/drift.md >> "$GITHUB_STEP_SUMMARY"

      - name: Comment on the pull request
        if: ${{ !cancelled() && github.event_name == 'pull_request' }}
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.number }}
        run: gh pr comment "$NUMBER" --body-file drift-report/drift.md --edit-last --create-if-none

      - name: Keep the report
        if: ${{ !cancelled() && github.event_name != 'push' }}
        uses: actions/upload-artifact@v4
        with:
          name: drift-report
          path: drift-report
