import { DataSource } from 'typeorm';
import { Flight } from './flight.js';

const at = (time: string): Date => new Date(`2030-05-01T${time}Z`);

const database = await new DataSource({ type: 'sqljs', entities: [Flight], synchronize: true }).initialize();
const flights = database.getRepository(Flight);

await flights.save([
  new Flight('AF1204', 'Air France', 'CDG', 'FCO', at('07:15'), at('09:20')),
  new Flight('LH1166', 'Lufthansa', 'FRA', 'LIS', at('09:40'), at('12:50')),
  new Flight('KL1009', 'KLM', 'AMS', 'LHR', at('11:05'), at('12:25')),
]);

const diverted = await flights.findOneByOrFail({ number: 'LH1166' });
diverted.divertTo('OPO');
await flights.save(diverted);

for (const flight of await flights.find({ order: { departureTime: 'ASC' } })) console.log(String(flight));

// The id is private to Flight, so only SQL shows it.
const rows: object[] = await database.query('SELECT * FROM flight ORDER BY id');
for (const row of rows) console.log(JSON.stringify(row));

await database.destroy();
