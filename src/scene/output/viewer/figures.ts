/** The meshes that stand for actors and contacts. */
import * as THREE from 'three';
import type { Ball } from '../../../view/shapes.ts';
import { skinOf, sweep } from '../../../view/skin.ts';
import { POSE, STRETCH, type Triangles } from '../../../view/triangles.ts';
import { type BeamActor, CONTACT, isTube, type SolidActor, surfaceOf } from '../tape/actor.ts';
import type { Field, Range, State } from './replay.ts';
import { spread, subdivide, valueAt } from './smoothing.ts';

/** From low to high. It grows lighter all the way, so it reads without colour vision too. */
export const RAMP = ['#3d4a9e', '#8a46ad', '#d04f7f', '#f58544', '#f9d949'];
export const MARKER_COLOURS = { sticking: '#12b5a0', sliding: '#ee3557' };

/** The field that colours the beams, and its values at the two ends of the ramp. */
export type Paint = { field: Field; range: Range } | undefined;

export interface Figure {
  readonly mesh: THREE.Mesh;
  show(state: State, paint: Paint): void;
}

const STOPS = RAMP.map((stop) => new THREE.Color(stop));
/** A darker line along a round beam shows its twist. */
const STRIPE = { width: 0.1, shade: 0.45 };
const colour = new THREE.Color();

/** Each span between its stations is drawn in so many `parts`. */
export function beamFigure(actor: BeamActor, own: string, parts: number): Figure {
  const stations = parts * (actor.stations - 1) + 1;
  const skin = skinOf(actor.outline, stations);
  const poses = new Float32Array(POSE * stations);
  const stretches = actor.deforms && new Float32Array(STRETCH * stations);
  const [positions, normals, colours] = [0, 1, 2].map(() => new Float32Array(skin.positions.length));
  const geometry = geometryOf({ positions, normals, indices: skin.indices });
  geometry.setAttribute('color', new THREE.BufferAttribute(colours, 3));
  const glass = isTube(actor) && { transparent: true, opacity: 0.3, depthWrite: false };
  const material = new THREE.MeshPhongMaterial({ vertexColors: true, shininess: 40, specular: 0x222222, ...glass });
  const mesh = new THREE.Mesh(geometry, material);
  mesh.frustumCulled = false;
  mesh.castShadow = !glass;
  const hasStripe = actor.twists && actor.outline.dome !== undefined;
  const plain = new THREE.Color(own);
  return {
    mesh,
    show(state, paint) {
      sweep(
        skin,
        subdivide(poses, state.poses, parts),
        positions,
        normals,
        stretches && spread(stretches, state.stretches, parts),
      );
      for (let vertex = 0; vertex < skin.stations.length; vertex++) {
        if (paint) shade(valueAt(state[paint.field], skin.stations[vertex] / parts), paint.range);
        else {
          const isStripe = hasStripe && skin.around[vertex] % 1 < STRIPE.width;
          colour.copy(plain).multiplyScalar(isStripe ? STRIPE.shade : 1);
        }
        colour.toArray(colours, 3 * vertex);
      }
      for (const attribute of Object.values(geometry.attributes)) attribute.needsUpdate = true;
    },
  };
}

export function solidFigure(actor: SolidActor, own: string, first: State, stage: Ball): Figure {
  const surface = surfaceOf(actor, first.poses, stage);
  const material = new THREE.MeshPhongMaterial({ color: own, shininess: 20, specular: 0x111111 });
  const mesh = new THREE.Mesh(geometryOf(surface), material);
  mesh.receiveShadow = true;
  if (actor.shape.type === 'plane') {
    material.setValues({ transparent: true, opacity: 0.6, depthWrite: false, map: tiles() });
    mesh.geometry.setAttribute('uv', new THREE.Float32BufferAttribute([0, 0, 1, 0, 1, 1, 0, 1], 2));
    mesh.renderOrder = -1;
  } else {
    material.side = actor.shape.type === 'mesh' ? THREE.DoubleSide : THREE.FrontSide;
    mesh.castShadow = true;
  }
  return {
    mesh,
    show({ poses }, paint) {
      mesh.position.fromArray(poses);
      mesh.quaternion.fromArray(poses, 3);
      // Only beams have fields, so a coloured body would mislead.
      material.color.set(paint && actor.kind === 'body' ? '#b9c1cd' : own);
    },
  };
}

/** Dots of a constant size, seen through everything: a contact lies between two surfaces. */
export function contactMarkers(): { points: THREE.Points; show(contacts: Float32Array): void } {
  const dot = texture(32, (pen) => {
    pen.arc(16, 16, 15, 0, 2 * Math.PI);
    pen.fill();
  });
  const material = new THREE.PointsMaterial({ size: 9, sizeAttenuation: false, vertexColors: true, map: dot });
  material.setValues({ depthTest: false, transparent: true });
  const points = new THREE.Points(new THREE.BufferGeometry(), material);
  points.frustumCulled = false;
  points.renderOrder = 1;
  return {
    points,
    show(contacts) {
      const [positions, colours]: number[][] = [[], []];
      for (let at = 0; at < contacts.length; at += CONTACT) {
        positions.push(...contacts.subarray(at, at + 3));
        colours.push(...colour.set(MARKER_COLOURS[contacts[at + 4] ? 'sliding' : 'sticking']));
      }
      points.geometry.dispose();
      points.geometry = new THREE.BufferGeometry()
        .setAttribute('position', new THREE.Float32BufferAttribute(positions, 3))
        .setAttribute('color', new THREE.Float32BufferAttribute(colours, 3));
    },
  };
}

function shade(value: number, [low, high]: Range): void {
  const place = (STOPS.length - 1) * ((value - low) / (high - low) || 0);
  const stop = THREE.MathUtils.clamp(Math.floor(place), 0, STOPS.length - 2);
  colour.lerpColors(STOPS[stop], STOPS[stop + 1], place - stop);
}

function geometryOf({ positions, normals, indices }: Triangles): THREE.BufferGeometry {
  return new THREE.BufferGeometry()
    .setAttribute('position', new THREE.BufferAttribute(positions, 3))
    .setAttribute('normal', new THREE.BufferAttribute(normals, 3))
    .setIndex(new THREE.BufferAttribute(indices, 1));
}

/** A chequered floor that fades towards its edge, since a plane has none. */
function tiles(): THREE.Texture {
  const [size, tile] = [1024, 32];
  return texture(size, (pen) => {
    pen.fillRect(0, 0, size, size);
    pen.fillStyle = '#e8e8e8';
    for (let y = 0; y < size; y += tile)
      for (let x = y % (2 * tile); x < size; x += 2 * tile) pen.fillRect(x, y, tile, tile);
    const fade = pen.createRadialGradient(size / 2, size / 2, size / 4, size / 2, size / 2, size / 2);
    fade.addColorStop(0, '#fff');
    fade.addColorStop(1, '#fff0');
    pen.globalCompositeOperation = 'destination-in';
    pen.fillStyle = fade;
    pen.fillRect(0, 0, size, size);
  });
}

function texture(size: number, draw: (pen: CanvasRenderingContext2D) => void): THREE.Texture {
  const canvas = Object.assign(document.createElement('canvas'), { width: size, height: size });
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.fillStyle = '#fff';
  draw(pen);
  return Object.assign(new THREE.CanvasTexture(canvas), { colorSpace: THREE.SRGBColorSpace });
}
