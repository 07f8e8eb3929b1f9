/** An arktype result in the form of a Standard Schema's. */
export const outcomeOfArk = (result, type) =>
  result instanceof type.errors ? { issues: [...result] } : { value: result }

/** The issues' paths as text. valibot gives each step as an object. */
export const pathsOf = ({ issues }) =>
  Array.from(issues, ({ path }) => Array.from(path, (step) => step.key ?? step).join('.')).sort()
