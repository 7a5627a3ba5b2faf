// Many tests model the same cable. These tasks are slow and pure, so a test process does each once.
const SLOW_TASKS = ['familyMap', 'concludeSweep', 'responseTable', 'truthOf']
const known = new Map()

export function rememberSlowTasks(workers) {
  const run = workers.run.bind(workers)
  workers.run = async (name, input, options) => {
    if (!SLOW_TASKS.includes(name)) return run(name, input, options)
    // The family maps follow from the set-up.
    const key = JSON.stringify([name, { ...input, familyMaps: undefined }])
    if (!known.has(key)) known.set(key, await run(name, input, options))
    options?.signal?.throwIfAborted()
    return structuredClone(known.get(key))
  }
  return workers
}
