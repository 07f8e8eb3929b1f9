import type { Snapshot, SyntheticProjectId } from 'typescript/async'

/**
 * What an outdated project leaves to the one that replaces it. A snapshot that starts from nothing reads every file
 * again, which with a package such as googleapis is 200 MB more each time.
 */
export interface Legacy {
  readonly snapshot: Snapshot
  /** The files that have had an overlay, which the next snapshot inherits. */
  readonly layered: ReadonlySet<string>
  /** The files that the checker must read again, or forget. */
  readonly changed: readonly string[]
  readonly deleted: readonly string[]
}

type Creation = Pick<NonNullable<Parameters<Snapshot['update']>[0]>, 'fileSystem' | 'createPrograms'>

/** A snapshot with a new program alone, which resolves each import anew but shares the texts of unchanged files. */
export async function succeed({ snapshot, layered, changed, deleted }: Legacy, creation: Creation): Promise<Snapshot> {
  // A file that is not on disk may still have an overlay.
  const fileNotifications = { changed: [...changed, ...layered], deleted: deleted.filter((file) => !layered.has(file)) }
  const withBoth = await snapshot.update({ ...creation, fileNotifications })
  // The checker crashes if one request both creates a program and removes one.
  const removePrograms = [snapshot.getProjects()[0]!.id as SyntheticProjectId]
  return withBoth.update({ removePrograms }).finally(() => withBoth.dispose())
}
