export class Account {
  balance = 0;

  constructor(readonly id: string, readonly holder: string) {}

  deposit(amount: number): void {
    this.balance += amount;
  }

  withdraw(amount: number): void {
    if (amount > this.balance) throw new RangeError(`${this.holder} has only ${this.balance}`);
    this.balance -= amount;
  }
}

export interface Accounts {
  nextId(): string;
  find(id: string): Account;
  save(account: Account): void;
}
