import type { PullRequestEvent } from '@octokit/webhooks-types'
import { defineMapper } from 'mapwright'

interface Account {
  login: string
  avatarUrl: string
}

interface Branch {
  ref: string
  sha: string
}

export interface PullRequestView {
  action: string
  number: number
  title: string
  state: 'open' | 'closed'
  isDraft: boolean
  body: string
  htmlUrl: string
  repositoryName: string
  author: Account
  assignees: Account[]
  labels: { name: string; color: string }[]
  milestoneTitle?: string
  head: Branch
  base: Branch
  changedFiles: number
  changedLines: number
  createdAt: string
  closedAt: string | null
}

export const toPullRequestView = defineMapper<PullRequestEvent, PullRequestView>({
  naming: 'loose',
  spread: ['pull_request'],
  fields: {
    isDraft: 'pull_request.draft',
    body: { from: 'pull_request.body', default: '' },
    repositoryName: 'repository.full_name',
    author: 'pull_request.user',
    milestoneTitle: 'pull_request.milestone.title',
    changedLines: ({ pull_request }) => pull_request.additions + pull_request.deletions,
  },
})
