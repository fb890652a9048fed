import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { Coded } from './markers.js';
import type { Timestamped } from './timestamped.itd';

@Entity('flight')
@Coded
export class Flight implements Timestamped {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') destination = '';
}
