import { createShape, type MeshSpec, type ShapeSpec } from '../../contact/geometry/shapes.ts';
import { Solid } from '../../contact/parts/solid.ts';
import type { Archive } from '../../math/archive.ts';
import type { Signal } from '../timed.ts';
import { Drive } from './drive.ts';

export interface ObstacleSpec {
  readonly name: string;
  readonly shape: ShapeSpec | MeshSpec;
  readonly position: Signal;
  readonly rotation: Signal;
  readonly friction: number;
}

/** A solid that goes where its signals say, whatever pushes on it. */
export class Obstacle extends Solid {
  readonly drive: Drive;

  constructor(id: number, spec: ObstacleSpec, time: number) {
    const drive = new Drive(spec.position, spec.rotation);
    super(id, createShape(spec.shape), spec.friction, !drive.constant);
    this.drive = drive;
    spec.position.at(drive.reached.position, time);
    spec.rotation.at(drive.reached.rotation, time);
    this.stand();
  }

  /** The pose at the world's time. */
  get position(): Float64Array {
    return this.drive.reached.position;
  }

  get rotation(): Float64Array {
    return this.drive.reached.rotation;
  }

  persist(archive: Archive): void {
    const { reached } = this.drive;
    archive.array(reached.position);
    archive.array(reached.rotation);
    if (archive.loading) this.stand();
  }

  /** Has contact see it at rest, where it is at the world's time. */
  stand(): void {
    this.start.copy(this.drive.reached);
    this.end.copy(this.drive.reached);
    this.beginStep();
  }

  moveThrough(from: number, to: number): void {
    this.drive.at(this.start, from);
    this.drive.at(this.end, to);
    this.beginStep();
  }
}
