/// <reference types="node" preserve="true" />
export type { CommittedTransaction } from './records.js'
export type { Transaction } from './transaction.js'
export {
  type ImportOptions,
  type ReadOptions,
  TransactionalLog,
  type TransactionalLogOptions,
} from './transactional-log.js'
