/** The value that a problem is about. */
export interface Subject {
  /** From the mapper's target down, such as `CarDto.driver.name`. */
  readonly label: string
  /** The same as a key of `fields`. Empty for the mapper's own result. */
  readonly path: string
  readonly sourceType: string
  readonly targetType: string
  /** The same types for code, where they must not be cut short. Missing for one that is too long to write out. */
  readonly sourceCode?: string
  readonly targetCode?: string
  /** The types are those of a part of the collection at `path`. */
  readonly part?: 'element' | 'key'
}
