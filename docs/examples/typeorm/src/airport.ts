import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { Coded } from './markers.js';

@Entity('airport')
@Coded
export class Airport {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') city = '';
}
