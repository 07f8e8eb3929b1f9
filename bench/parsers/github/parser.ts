import type { PullRequestEvent } from '@octokit/webhooks-types'
import { defineParser } from 'mapwright'

export const parser = defineParser<PullRequestEvent>()
