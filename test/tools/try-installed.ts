// Opens the window of an installed Linkbench, and takes a demo to a passed sign-off. Its one
// argument is the app's executable.
import { openWindow, reachPassedSignoff } from '../support/installed'

async function main(executable: string) {
  const app = await openWindow([executable])
  try {
    await reachPassedSignoff(app, 'sloc')
    if (app.errors.length > 0) throw new Error(app.errors.join('\n'))
    console.log('The sign-off passed.')
  } finally {
    app.child.kill('SIGKILL')
  }
}

main(process.argv[2]).then(
  () => process.exit(0),
  (error) => {
    console.error(error)
    process.exit(1)
  },
)
