/** A plain class. All that has to do with the database is in persistence.itd. */
export class Flight {
  number: string;
  airline: string;
  departureAirport: string;
  arrivalAirport: string;
  departureTime: Date;
  arrivalTime: Date;

  constructor(number: string, airline: string, departureAirport: string, arrivalAirport: string, departureTime: Date, arrivalTime: Date) {
    this.number = number;
    this.airline = airline;
    this.departureAirport = departureAirport;
    this.arrivalAirport = arrivalAirport;
    this.departureTime = departureTime;
    this.arrivalTime = arrivalTime;
  }

  divertTo(airport: string): void {
    this.arrivalAirport = airport;
  }

  toString(): string {
    const clock = (time: Date): string => time.toISOString().slice(11, 16);
    return `${this.number} (${this.airline}) leaves ${this.departureAirport} at ${clock(this.departureTime)} and reaches ${this.arrivalAirport} at ${clock(this.arrivalTime)}`;
  }
}
