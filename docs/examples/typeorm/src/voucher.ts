/** Has a `getCode` of its own, which the guard in coded.itd reports. */
export class Voucher {
  getCode(): string {
    return 'FREE-COFFEE';
  }
}
