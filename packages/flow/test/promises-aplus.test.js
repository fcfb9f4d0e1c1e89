import { runNode, script } from '@millrace/test-harness'
import t from 'tap'

t.test('Promises/A+', async (t) => {
  const code = `
    import { ff } from '${import.meta.resolve('@millrace/flow')}'
    import suite from '${import.meta.resolve('promises-aplus-tests')}'
    const deferred = (f = ff.defer()) => ({ promise: f, resolve: (value) => f(value), reject: f.fail })
    suite({ deferred }, { reporter: 'dot', timeout: 10000 }, (error) => process.exit(error ? 1 : 0))`
  t.match(await runNode(t, ['--no-warnings', ...script(code)]), { code: 0, stdout: /872 passing/ })
})
