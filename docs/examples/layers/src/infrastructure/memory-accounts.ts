import { randomUUID } from 'node:crypto';
import type { Account, Accounts } from '../domain/account.js';

export class MemoryAccounts implements Accounts {
  private readonly byId = new Map<string, Account>();

  nextId(): string {
    return randomUUID();
  }

  find(id: string): Account {
    const account = this.byId.get(id);
    if (!account) throw new RangeError(`There is no account ${id}`);
    return account;
  }

  save(account: Account): void {
    this.byId.set(account.id, account);
  }
}
