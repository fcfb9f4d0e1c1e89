// Certificates for TLS.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { HOST } from './sockets.js'
import { type Test, tempFolder } from './temporary.js'

/** The paths of a new authority's certificate, and of one for loopback that serves both ends. */
export function makeCertificates(t: Test): { ca: string; cert: string; key: string } {
  const folder = tempFolder(t)
  const make = (name: string, subject: string, ...more: string[]): void => {
    const key = [
      '-newkey',
      'ec',
      '-pkeyopt',
      'ec_paramgen_curve:P-256',
      '-nodes',
      '-keyout',
      `${name}.key`,
    ]
    execFileSync(
      'openssl',
      ['req', '-x509', ...key, '-out', `${name}.pem`, '-subj', subject, ...more],
      { cwd: folder, stdio: 'pipe' },
    )
  }
  make('ca', '/CN=authority')
  // With no common name, which etcd's gateway refuses in a client's certificate once users are on.
  make(
    'own',
    '/O=test',
    '-CA',
    'ca.pem',
    '-CAkey',
    'ca.key',
    '-addext',
    `subjectAltName=IP:${HOST}`,
    '-addext',
    'basicConstraints=CA:FALSE',
  )
  return { ca: join(folder, 'ca.pem'), cert: join(folder, 'own.pem'), key: join(folder, 'own.key') }
}
