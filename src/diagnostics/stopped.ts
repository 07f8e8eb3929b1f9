import type { Problem, Subject } from './diagnostic.js'

/** A problem after which nothing more can be learnt about the mapper. It is reported at the call. */
export class MatchingStopped extends Error {
  readonly problem: Problem
  readonly subject: Subject | undefined

  constructor(problem: Problem, subject?: Subject) {
    super(problem.message)
    this.problem = problem
    this.subject = subject
  }
}
