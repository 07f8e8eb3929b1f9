import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { bundleExample, loadPayloads } from '../playground/demo/bundle.js'

const account = (user) => ({ login: user.login, avatarUrl: user.avatar_url })
const branch = ({ ref, sha }) => ({ ref, sha })

function mapByHand({ action, number, repository, pull_request: pull }) {
  return {
    action,
    number,
    title: pull.title,
    state: pull.state,
    isDraft: pull.draft,
    body: pull.body ?? '',
    htmlUrl: pull.html_url,
    repositoryName: repository.full_name,
    author: account(pull.user),
    assignees: pull.assignees.map(account),
    labels: pull.labels.map(({ name, color }) => ({ name, color })),
    ...(pull.milestone && { milestoneTitle: pull.milestone.title }),
    head: branch(pull.head),
    base: branch(pull.base),
    changedFiles: pull.changed_files,
    changedLines: pull.additions + pull.deletions,
    createdAt: pull.created_at,
    closedAt: pull.closed_at,
  }
}

test('every pull request payload maps as it does by hand', async () => {
  const { code, toPullRequestView } = await bundleExample()
  const payloads = loadPayloads()
  expect(payloads.length).toBeGreaterThan(20)
  expect(payloads.map(toPullRequestView)).toStrictEqual(payloads.map(mapByHand))
  expect(code).not.toMatch(/defineMapper|\bimport\b/)
})

test('the demo prints results and the generated function, then exits', () => {
  const script = fileURLToPath(new URL('../playground/demo/run.js', import.meta.url))
  const printed = execFileSync(process.execPath, [script], { encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } })
  expect(printed).toContain("repositoryName: 'Codertocat/Hello-World'")
  expect(printed).toMatch(/toPullRequestView = .*=>/)
})
