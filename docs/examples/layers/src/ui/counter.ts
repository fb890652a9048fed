import type { Bank } from '../application/bank.js';
import type { Account } from '../domain/account.js';

export class Counter {
  constructor(private readonly bank: Bank) {}

  transfer(from: Account, to: Account, amount: number): void {
    try {
      const accounts = this.bank.transfer(from.id, to.id, amount);
      console.log(`Moved ${amount}: ${accounts.map(({ holder, balance }) => `${holder} has ${balance}`).join(', ')}`);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      console.log(`Refused ${amount}: ${error.message}`);
    }
  }
}
