import type { Label, PullRequestEvent, User } from '@octokit/webhooks-types'
import { defineMapper } from 'mapwright'

interface Account {
  id: number
  login: string
  avatarUrl: string
  siteAdmin: boolean
}
interface Tag {
  name: string
  color: string
}
interface Activity {
  action: string
  number: number
  sender: Account
  repository: { id: number; fullName: string; description: string | null; defaultBranch: string; owner: Account }
  pullRequest: {
    title: string
    htmlUrl: string
    state: string
    draft: boolean
    mergedAt: string | null
    changedFiles: number
    user: Account
    assignees: Account[]
    labels: Tag[]
  }
}

export const compiled = defineMapper<PullRequestEvent, Activity>({ naming: 'loose' })

const toAccount = (user: User): Account => ({
  id: user.id,
  login: user.login,
  avatarUrl: user.avatar_url,
  siteAdmin: user.site_admin,
})
const toTag = (label: Label): Tag => ({ name: label.name, color: label.color })

export const byHand = (event: PullRequestEvent): Activity => {
  const { repository, pull_request: pull } = event
  return {
    action: event.action,
    number: event.number,
    sender: toAccount(event.sender),
    repository: {
      id: repository.id,
      fullName: repository.full_name,
      description: repository.description,
      defaultBranch: repository.default_branch,
      owner: toAccount(repository.owner),
    },
    pullRequest: {
      title: pull.title,
      htmlUrl: pull.html_url,
      state: pull.state,
      draft: pull.draft,
      mergedAt: pull.merged_at,
      changedFiles: pull.changed_files,
      user: toAccount(pull.user),
      assignees: pull.assignees.map(toAccount),
      labels: pull.labels.map(toTag),
    },
  }
}
