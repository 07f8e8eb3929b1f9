/** A parser's issues as lines, such as `lines/0/sku: expected a string`. */
export const listed = ({ issues }: { issues?: readonly { path: readonly unknown[]; message: string }[] }): string[] =>
  issues?.map(({ path, message }) => `${path.join('/')}: ${message}`) ?? []
