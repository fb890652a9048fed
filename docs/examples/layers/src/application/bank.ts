import { Account, type Accounts } from '../domain/account.js';

export class Bank {
  constructor(private readonly accounts: Accounts) {}

  open(holder: string, deposit: number): Account {
    const account = new Account(this.accounts.nextId(), holder);
    account.deposit(deposit);
    this.accounts.save(account);
    return account;
  }

  transfer(fromId: string, toId: string, amount: number): Account[] {
    const from = this.accounts.find(fromId);
    const to = this.accounts.find(toId);
    from.withdraw(amount);
    to.deposit(amount);
    this.accounts.save(from);
    this.accounts.save(to);
    return [from, to];
  }
}
