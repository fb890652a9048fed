import { Email, Money, Price } from './values.js';

const attempts = [
  () => new Email(' Ada@Example.com '),
  () => new Email('nobody'),
  () => new Money(-5, 'GBP'),
  () => new Price(1999, 'EUR', 20),
  () => new Price(1999, 'EUR', 75),
];

for (const attempt of attempts) {
  try {
    const value = attempt();
    console.log(value, Object.isFrozen(value) ? 'frozen' : 'open');
  } catch (error) {
    console.log((error as Error).message);
  }
}
