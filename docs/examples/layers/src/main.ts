import { Bank } from './application/bank.js';
import { MemoryAccounts } from './infrastructure/memory-accounts.js';
import { Counter } from './ui/counter.js';

const bank = new Bank(new MemoryAccounts());
const counter = new Counter(bank);
const ada = bank.open('Ada', 100);
const grace = bank.open('Grace', 20);

counter.transfer(ada, grace, 30);
counter.transfer(grace, ada, 500);
