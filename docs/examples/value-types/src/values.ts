import { IsEmail, IsIn, IsInt, Max, Min } from 'class-validator';

/** No constructor below validates anything: validation.itd sees to that. */
export abstract class Value {}

export class Email extends Value {
  @IsEmail() readonly address: string;

  constructor(address: string) {
    super();
    this.address = address.trim().toLowerCase();
  }
}

export class Money extends Value {
  @IsInt() @Min(0) readonly cents: number;
  @IsIn(['EUR', 'USD']) readonly currency: string;

  constructor(cents: number, currency: string) {
    super();
    this.cents = cents;
    this.currency = currency;
  }
}

/** Checked when Money's constructor ends, it would fail for want of `taxPercent`. */
export class Price extends Money {
  @Min(0) @Max(30) readonly taxPercent: number;

  constructor(cents: number, currency: string, taxPercent: number) {
    super(cents, currency);
    this.taxPercent = taxPercent;
  }
}
