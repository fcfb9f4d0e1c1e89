// Runs every fault case with no test framework, which not every runtime can load.
async function main() {
  for (const [name, run] of Object.entries(require('./faults.cjs'))) {
    console.error(name)
    await run()
  }
  console.log('works')
}

main()
