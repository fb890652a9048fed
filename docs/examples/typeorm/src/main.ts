import { DataSource } from 'typeorm';
import { Airport } from './airport.js';
import { Flight } from './flight.js';
import { Voucher } from './voucher.js';

const day = (date: Date): string => date.toISOString().slice(0, 10);

const database = await new DataSource({ type: 'sqljs', entities: [Airport, Flight], synchronize: true }).initialize();
const flights = database.getRepository(Flight);
const airports = database.getRepository(Airport);

const airport = airports.create({ city: 'Lisbon' });
airport.issueCode();
await airports.save(airport);

const flight = flights.create({ destination: 'Porto' });
flight.issueCode();
await flights.save(flight);

flight.destination = 'Lisbon';
await flights.save(flight);

for (const table of ['airport', 'flight']) {
  const rows: object[] = await database.query(`SELECT * FROM ${table}`);
  console.log(`${table}: ${JSON.stringify(rows)}`);
}

const loaded = await flights.findOneByOrFail({ destination: 'Lisbon' });
console.log(`${loaded.getCode()} was created on ${day(loaded.createdAt)} and updated on ${day(loaded.updatedAt)}`);
console.log(`The voucher's code is ${new Voucher().getCode()}`);

await database.destroy();
